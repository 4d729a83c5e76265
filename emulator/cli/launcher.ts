// Starts the command from V8's compiled form, which the first run on each Node leaves: compiling is most of start-up.
import { closeSync, existsSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

/** Put in by the build. V8 would take a cache for that of any source of the same length. */
declare const COMMAND_HASH: string;

const filename = path.join(__dirname, "command.js");
const cacheFile = path.join(__dirname, `${COMMAND_HASH}-${process.version}-${process.platform}-${process.arch}.cache`);
const cachedData = readCache();
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function saveCache(): void {
  const draft = `${cacheFile}.${process.pid}.cache`;
  try {
    const descriptor = openSync(draft, "wx");
    writeFileSync(descriptor, script.createCachedData(), { flush: true });
    closeSync(descriptor);
    renameSync(draft, cacheFile);
  } catch {
    // In a folder that is read-only or full, the command only starts more slowly.
    if (existsSync(draft)) rmSync(draft);
  }
}

// V8 also refuses a cache that is damaged, or that was made with other flags.
if (!cachedData || script.cachedDataRejected) process.on("exit", saveCache);
script.runInThisContext()(require, __dirname);
