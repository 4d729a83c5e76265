// Starts the command from V8's compiled form, if the build left one for this Node: compiling is most of start-up.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

const filename = path.join(__dirname, "command.js");
export const cacheFile: string = path.join(
  __dirname,
  `command-${process.version}-${process.platform}-${process.arch}.cache`,
);
const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
export const script: Script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

script.runInThisContext()(require, __dirname);
