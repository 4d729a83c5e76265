// The lab panel. None of this is fetched until it is first opened.
import { plural, withCommas } from "../../../firmware/text/wording.ts";
import { formatRamSize, parseRamSize } from "../../machine/ram-size.ts";
import type { Computer } from "../computer/computer.ts";
import type { PanelBody } from "../page/layout.ts";
import type { Page } from "../page/page.ts";
import { button, labelledSelect } from "../page/widgets.ts";
import { element, setText } from "../view/dom.ts";
import { compareTab } from "./compare-tab.ts";
import { LeastRamTab, NO_PROGRAM } from "./least-ram-tab.ts";
import { MemoryTab } from "./memory-tab.ts";
import { Bench } from "./model/bench.ts";
import { programTab } from "./program-tab.ts";
import { Subject } from "./subject.ts";
import { transport } from "./transport.ts";
import { Inks } from "./view/inks.ts";
import type { View } from "./view/parts.ts";
import { Tabs } from "./view/tabs.ts";

export function buildPanel(page: Page): PanelBody {
  const { computer, disk, notices } = page;
  const bench = new Bench(computer);
  const inks = new Inks();
  const subject = new Subject(page);
  const memory = new MemoryTab(bench, inks);
  const views: Record<string, View> = {
    Memory: memory,
    Program: programTab(bench),
    "Least RAM": new LeastRamTab(bench, subject, () => {
      tabs.select(memory);
      tabs.focus();
    }),
    Compare: compareTab(computer.machine.firmware.programs),
  };
  const tabs = new Tabs(views, bench.refresh);
  const start = button("Start paused", () => {
    if (subject.isEmpty) notices.show({ topic: "lab", text: NO_PROGRAM });
    else subject.startPaused();
  });
  const controls = transport(bench);
  const ram = ramField(computer);
  const tokens = tokensSwitch(computer);
  const banner = stillBanner(bench, () => tabs.focus());
  const inUse = element("small", { class: "in-use" });
  const content = element(
    "div",
    { class: "lab" },
    element(
      "div",
      { class: "row wrap setup" },
      labelledSelect("Program", subject.select),
      start,
      ram.element,
      tokens.element,
    ),
    controls.element,
    banner.element,
    element("div", { class: "tab-row" }, tabs.list, inUse),
    tabs.body,
  );

  bench.events.on("reading", (reading) => {
    inks.useFor(reading.language);
    setText(inUse, `${withCommas(reading.live)} of ${plural(reading.machine.ram.programSize, "byte")} live`);
    for (const view of [controls, ram, tokens, banner, tabs.current]) view.show(reading);
  });
  const resizes = new ResizeObserver(bench.refresh);
  return {
    content,
    opened(): void {
      disk.events.on("change", subject.refresh);
      subject.refresh();
      resizes.observe(content);
      tabs.current.placed?.();
      bench.open();
    },
    closed(): void {
      disk.events.off("change", subject.refresh);
      resizes.disconnect();
      for (const view of [controls, ...Object.values(views)]) view.stop?.();
      bench.close();
    },
  };
}

function ramField(computer: Computer): View {
  const field = element("input", { type: "text", "aria-label": "RAM size", spellcheck: "false", autocomplete: "off" });
  const label = element("label", { class: "choice" }, element("span", {}, "RAM"), field);
  const form = element("form", { class: "row ram" }, label, element("button", {}, "Set"));
  let shown = 0;
  field.addEventListener("input", () => {
    field.setCustomValidity(parseRamSize(field.value) ? "" : "Give a size from 1 to 16M, such as 300 or 2K.");
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // The page's own notice says whether the program fitted, and offers Undo.
    computer.setRamSize(parseRamSize(field.value) ?? computer.ramSize);
  });
  return {
    element: form,
    show(): void {
      if (shown === computer.ramSize) return;
      shown = computer.ramSize;
      field.value = formatRamSize(shown);
      field.setCustomValidity("");
    },
  };
}

function tokensSwitch(computer: Computer): View {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => computer.setTokens(box.checked ? "plain" : "short"));
  return {
    element: element("label", { class: "choice" }, box, "Plain tokens"),
    show(): void {
      box.checked = computer.tokens === "plain";
    },
  };
}

/** Says when a kept moment is on show. `refocus` is for when its button goes from under the keyboard. */
function stillBanner(bench: Bench, refocus: () => void): View {
  const caption = element("p");
  const back = button("Back to live", () => {
    bench.showLive();
    refocus();
  });
  const banner = element("div", { class: "notice still", hidden: true }, caption, back);
  return {
    element: element("div", { role: "status" }, banner),
    show(): void {
      banner.hidden = !bench.still;
      setText(caption, bench.still?.caption ?? "");
    },
  };
}
