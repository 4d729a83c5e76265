import { Picture } from "../../../display/picture.ts";
import { type Experiment, runTrial } from "../../../lab/trial.ts";
import type { Machine } from "../../../machine/machine.ts";

const LOOKS = 12;

/** The screen at its busiest in a run, as a `Picture`'s pixels. */
export function portrait(experiment: Experiment, ram: number, steps: number): Uint8Array {
  const picture = new Picture();
  const sliceSteps = Math.max(Math.ceil(steps / LOOKS), 1);
  let best = { rgba: picture.rgba.slice(), edges: 0 };
  let watched: Machine | undefined;
  let looks = 0;
  const look = (): void => {
    if (!watched || !picture.update(watched, false)) return;
    const edges = edgesIn(picture.rgba);
    if (edges >= best.edges) best = { rgba: picture.rgba.slice(), edges };
  };
  const attach = (machine: Machine): void => {
    watched = machine;
    // A run that is cut short ends with a message that is not the program's.
    machine.events.on("diagnostic", ({ kind }) => {
      if (kind === "warning") return;
      look();
      watched = undefined;
    });
  };
  runTrial({ ...experiment, probe: { attach, sliceSteps } }, ram, (taken) => {
    if (taken < looks * sliceSteps) return;
    looks++;
    look();
  });
  look();
  return best.rgba;
}

function edgesIn({ buffer }: Uint8Array): number {
  const pixels = new Uint32Array(buffer);
  let edges = 0;
  for (let at = 1; at < pixels.length; at++) if (pixels[at] !== pixels[at - 1]) edges++;
  return edges;
}
