// Pause, step and slow motion, and where the program is.
import type { Place } from "../../../firmware/board/errors.ts";
import { printable } from "../../../firmware/text/cp850.ts";
import { plural, withCommas } from "../../../firmware/text/wording.ts";
import { button } from "../page/widgets.ts";
import { element, setText } from "../view/dom.ts";
import type { Bench } from "./model/bench.ts";
import { type Reading, unlessDamaged } from "./model/reading.ts";
import type { View } from "./view/parts.ts";

const STRIDES = [1, 10, 100, 1000, 10_000];
const SLOW_MS = 125;

export function transport(bench: Bench): View {
  const { computer } = bench;
  const options = STRIDES.map((count) => new Option(plural(count, "step"), String(count)));
  const stride = element(
    "select",
    { "aria-label": "Steps at a time", title: "A step is a loop's turn or a call" },
    ...options,
  );
  let timer: ReturnType<typeof setInterval> | undefined;
  const setSlow = (isOn: boolean): void => {
    clearInterval(timer);
    timer = isOn ? setInterval(tick, SLOW_MS) : undefined;
    if (isOn) computer.pause();
    bench.refresh();
  };
  const tick = (): void => {
    // Something else has resumed the machine, or is rewinding it.
    if (!computer.paused || computer.machine.steps < bench.history.lastSteps) setSlow(false);
    else if (!computer.idle && !document.hidden) computer.step(Number(stride.value));
  };
  const toggle = button("Pause", () => {
    const wasHeld = computer.paused && timer === undefined;
    setSlow(false);
    if (wasHeld) computer.resume();
    else computer.pause();
  });
  const step = button("Step", () => {
    setSlow(false);
    computer.step(Number(stride.value));
  });
  const slow = button("Slow", () => setSlow(timer === undefined));
  slow.title = `Steps ${1000 / SLOW_MS} times a second`;
  toggle.classList.add("toggle");
  const count = element("small", { class: "steps" });
  const where = element("p", { class: "where" }, element("b"), element("code"));

  return {
    element: element("div", {}, element("div", { class: "row wrap" }, toggle, step, slow, stride, count), where),
    show(reading: Reading): void {
      const isHeld = computer.paused && timer === undefined;
      setText(toggle.children[0], isHeld ? "Resume" : "Pause");
      toggle.classList.toggle("primary", isHeld);
      slow.setAttribute("aria-pressed", String(timer !== undefined));
      setText(count, `step ${withCommas(reading.steps)}`);
      const place = reading.isRunning ? (unlessDamaged(() => reading.machine.firmware.locate()) ?? {}) : undefined;
      const state = bench.still ? "Stopped" : isHeld ? "Paused" : "Running";
      const atPrompt = `${isHeld ? "Paused at" : "At"} the ${reading.language} prompt`;
      setText(where.children[0], place ? printable(`${state} ${nameOf(place)}`) : atPrompt);
      setText(where.children[1], printable(place?.source?.trim() ?? ""));
    },
    stop(): void {
      clearInterval(timer);
      // Slow motion is running, to the user, so it must not end as a pause.
      if (timer !== undefined) computer.resume();
      timer = undefined;
    },
  };
}

export function nameOf({ file, line, within }: Place): string {
  return [file && line && `at ${file}:${line}`, within && `in ${within}`].filter(Boolean).join(" ");
}
