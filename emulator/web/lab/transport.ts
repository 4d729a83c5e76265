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
  let isStepping = false;
  const takeSteps = (count: number): void => {
    isStepping = true;
    computer.step(count);
    isStepping = false;
  };
  const tick = (): void => {
    if (!computer.idle && !document.hidden) takeSteps(Number(stride.value));
  };
  /** Anything else that pauses, resumes or rewinds the machine takes it over. */
  const onState = (): void => {
    if (!isStepping) setSlow(false);
  };
  const setSlow = (isOn: boolean): void => {
    clearInterval(timer);
    timer = isOn ? setInterval(tick, SLOW_MS) : undefined;
    if (isOn) {
      takeSteps(0);
      computer.events.on("state", onState);
    } else computer.events.off("state", onState);
    bench.refresh();
  };
  const isHeld = (): boolean => computer.paused && timer === undefined;
  const toggle = button("Pause", () => (isHeld() ? computer.resume() : computer.pause()));
  const step = button("Step", () => computer.step(Number(stride.value)));
  const instruction = button("Instruction", () => computer.stepInstructions(Number(stride.value)));
  instruction.title = "Steps by instructions";
  const slow = button("Slow", () => setSlow(timer === undefined));
  slow.title = `Steps ${1000 / SLOW_MS} times a second`;
  toggle.classList.add("toggle");
  const count = element("small", { class: "steps" });
  const where = element("p", { class: "where" }, element("b"), element("code"));
  const status = element("div", { class: "place" }, where, count);

  return {
    element: element(
      "div",
      { class: "transport" },
      element("div", { class: "row" }, toggle, step, instruction, slow, stride),
      status,
    ),
    show(reading: Reading): void {
      setText(toggle.children[0], isHeld() ? "Resume" : "Pause");
      toggle.classList.toggle("primary", isHeld());
      instruction.hidden = !unlessDamaged(() => computer.machine.firmware.machineCode);
      slow.setAttribute("aria-pressed", String(timer !== undefined));
      setText(count, `step ${withCommas(reading.steps)}`);
      const place = reading.isRunning ? (unlessDamaged(() => reading.machine.firmware.locate()) ?? {}) : undefined;
      const state = bench.still ? "Stopped" : isHeld() ? "Paused" : place ? "Running" : "Waiting";
      setText(where.children[0], printable(`${state} ${place ? nameOf(place) : "at the prompt"}`));
      setText(where.children[1], place ? printable(place.source?.trim() ?? "") : reading.language);
    },
    stop(): void {
      // Slow motion is running, to the user, so it must not end as a pause.
      if (timer !== undefined) computer.resume();
    },
  };
}

export function nameOf({ file, line, within }: Place): string {
  return [file && line && `at ${file}:${line}`, within && `in ${within}`].filter(Boolean).join(" ");
}
