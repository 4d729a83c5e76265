import { printable } from "../../../firmware/text/cp850.ts";
import { withCommas } from "../../../firmware/text/wording.ts";
import { element, setText } from "../view/dom.ts";
import type { Bench } from "./model/bench.ts";
import { type Reading, unlessDamaged } from "./model/reading.ts";
import { ListingView } from "./view/listing-view.ts";
import { heading, resize, scroller, setTexts, type View } from "./view/parts.ts";

/** The call stack, the variables, and the program as it lies in RAM. */
export function programTab(bench: Bench): View {
  const calls = element("ol", { class: "calls" });
  const variables = element("ul", { class: "variables" });
  const listing = new ListingView(bench.refresh);
  const showTokens = element("input", { type: "checkbox", checked: true });
  showTokens.addEventListener("change", () => listing.element.classList.toggle("bare", !showTokens.checked));
  const box = (title: string, remark: string, list: HTMLElement): HTMLElement =>
    element("div", {}, heading(title, remark), scroller(title, "state", list));
  const variablesBox = box("Variables", "bytes held", variables);
  const [variablesHeading] = variablesBox.children;
  const row = (): HTMLElement => element("li", {}, element("span"), element("span"), element("small"));

  return {
    element: element(
      "div",
      { class: "program" },
      element("div", { class: "pair" }, box("Calls", "innermost first", calls), variablesBox),
      heading("Code in RAM", element("label", { class: "choice" }, showTokens, "Show tokens")),
      listing.element,
    ),
    placed: () => listing.followAgain(),
    show(reading: Reading): void {
      const { firmware } = reading.machine;
      const found = unlessDamaged(() => firmware.inspect()) ?? { calls: [], variables: [] };
      const held = new Map(unlessDamaged(() => firmware.holdings())?.map(({ name, bytes }) => [name, bytes]));
      const isMachineCode = unlessDamaged(() => firmware.machineCode);
      setTexts(variablesHeading, isMachineCode ? ["Registers", "and the stack"] : ["Variables", "bytes held"]);
      const active = reading.isRunning ? found.calls : [];
      for (const [index, item] of resize(calls, active.length, () => element("li")).entries()) {
        setText(item, printable(active[index]));
      }
      for (const [index, item] of resize(variables, found.variables.length, row).entries()) {
        const { name, value } = found.variables[index];
        const bytes = held.get(name);
        // Frames of one function have variables of one name.
        held.delete(name);
        setTexts(item, [printable(name), printable(value), bytes === undefined ? "" : withCommas(bytes)]);
      }
      listing.show(reading, bench.computer.paused || bench.still !== undefined);
    },
  };
}
