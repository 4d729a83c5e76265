// `npm run dev`: serves the page, builds it again when a source changes, and has open tabs reload.
import { spawnSync } from "node:child_process";
import { type FSWatcher, mkdirSync, readdirSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const SOURCES = ["emulator", "roms", "languages", "firmware", "docs"];
const SITE = "node_modules/.cache/dev-site";
const HOST = "127.0.0.1";
/** Not the port of `monotron serve`, so that work in progress cannot harm the disk that the browser keeps for that. */
const USUAL_PORT = "8851";
/** An editor saves a file in several moves. */
const SETTLING_MS = 100;
const RELOAD = `new EventSource("/esbuild").addEventListener("change", () => location.reload());`;

const { port = USUAL_PORT } = parseArgs({ options: { port: { type: "string" } } }).values;
const watched: FSWatcher[] = [];
let builds = 0;
let settling: NodeJS.Timeout | undefined;

mkdirSync(SITE, { recursive: true });
// esbuild tells open tabs when its output changes, and this script's changes with each build of the site.
const reloader = await context({
  entryPoints: ["reload"],
  outdir: SITE,
  write: false,
  plugins: [
    {
      name: "reload",
      setup(bundler) {
        bundler.onResolve({ filter: /^/ }, ({ path }) => ({ path, namespace: "reload" }));
        bundler.onLoad({ filter: /^/ }, () => ({ contents: `${RELOAD} console.info("build ${builds}");` }));
      },
    },
  ],
});

/** Each script has a new process, as the build's own sources may be what changed. */
function runScript(name: string, ...args: string[]): boolean {
  const script = fileURLToPath(new URL(name, import.meta.url));
  return spawnSync(process.execPath, [...process.execArgv, script, ...args], { stdio: "inherit" }).status === 0;
}

async function rebuild(): Promise<void> {
  watchFolders();
  if (!runScript("generate.ts") || !runScript("dev-site.ts", SITE)) {
    console.error("The build failed. It is tried again at the next change.");
    return;
  }
  builds++;
  await reloader.rebuild();
  console.log(`Build ${builds} is ready.`);
}

function noteChange(_event: string, name: string | null): void {
  if (name?.endsWith(".generated.ts")) return;
  clearTimeout(settling);
  settling = setTimeout(rebuild, SETTLING_MS);
}

/** One by one: on Linux, Node's recursive watch loses a file that an editor replaces. */
function watchFolders(): void {
  for (const watcher of watched.splice(0)) watcher.close();
  for (const source of SOURCES) {
    const inside = readdirSync(source, { recursive: true, encoding: "utf8" }).map((name) => join(source, name));
    const folders = [source, ...inside].filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
    watched.push(...folders.map((folder) => watch(folder, noteChange)));
  }
}

const server = await reloader.serve({ servedir: SITE, host: HOST, port: Number(port) });
await rebuild();
console.log(`http://${HOST}:${server.port}/`);
