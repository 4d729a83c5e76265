import { fflat } from "../../../languages/fflat/index.ts";
import { bisectRam, boot, Rig, type RigOptions, runFile } from "../../support/harness.ts";

type Options = RigOptions & { input?: string };

export const CORE = ".include core.ff\n";

export function run(text: string, options: Options = {}, name = "p.ff") {
  return runFile(name, text, { languages: [fflat], ...options });
}

/** A file that has been started, and has not run yet. */
export function start(text: string, options: Options = {}) {
  const rig = new Rig({ languages: [fflat], ...options, files: { ...options.files, "p.ff": text } });
  rig.machine.bootInto("p.ff");
  return rig;
}

/** What a program prints, or else its errors. */
export function output(text: string, options: Options = {}) {
  const rig = run(text, options);
  return rig.errors || rig.output;
}

/** What a program leaves on the stack, or else its errors. */
export function stack(text: string, options: Options = {}) {
  return output(`${text}\n.`, options).replace(/^\[ (.*) \]\n$/, "$1");
}

export function compile(text: string, options: Options = {}) {
  const rig = new Rig({ languages: [fflat], ...options, files: { ...options.files, "p.ff": text } });
  return { bytecode: rig.machine.compile("p.ff"), rig };
}

export function prompt(options: Options = {}) {
  return boot({ languages: [fflat], ...options }).type("fflat\n");
}

export function leastRam(text: string, options: Options = {}) {
  return bisectRam(32 * 1024, (ram) => run(text, { ...options, ram }));
}
