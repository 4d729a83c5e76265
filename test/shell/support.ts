import { boot, type Rig, type RigOptions } from "../support/harness.ts";

/** A machine with someone at its screen, which is clear but for the prompt. */
export function sitDown(options: RigOptions = {}) {
  return boot({ interactive: true, ...options }).type("cls()\n");
}

/** Types lines, and gives the errors and warnings that they caused. */
export function complaints(rig: Rig, lines: string) {
  rig.diagnostics = [];
  return rig.type(`${lines}\n`).errors;
}

export function pressBreak(rig: Rig) {
  rig.machine.break();
  rig.settle();
  return rig;
}

export const lastRow = (rig: Rig) => rig.screen.split("\n").at(-1);
export const fileText = (rig: Rig, name: string) => new TextDecoder().decode(rig.disk.read(name));

export const COUNT = "fn count(n)\nfor i := 1 to n\nif i > 1\nprintln(i)\nendif\nnext\nendfn";
