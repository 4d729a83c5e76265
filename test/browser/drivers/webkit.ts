// WebKitGTK's MiniBrowser, by plain WebDriver calls. It has no headless mode, so it gets a display of its own.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { findProgram } from "../programs.ts";
import { type Driver, type Engine, WINDOW } from "./driver.ts";

const HOST = "127.0.0.1";
const PATIENCE = { timeout: 60_000, interval: 50 };
/** WebDriver's characters for the keys that have none. */
const KEYS: Record<string, string> = {
  F8: "\uE038",
  F10: "\uE03A",
  F11: "\uE03B",
  Backspace: "\ue003",
  Enter: "\ue006",
  Shift: "\ue008",
  Control: "\ue009",
  Escape: "\ue00c",
  PageUp: "\ue00e",
  ArrowLeft: "\ue012",
};

export const webKit: Engine = {
  name: "WebKit",
  needs: "WebKitWebDriver and Xvfb on PATH",
  isInstalled: ["WebKitWebDriver", "Xvfb"].every((name) => findProgram([name])),
  async launch() {
    const home = mkdtempSync(join(tmpdir(), "monotron-webkit-"));
    const started: ChildProcess[] = [];
    const stop = async () => {
      for (const child of started.toReversed()) await end(child);
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    };
    try {
      return await connect(await startServer(home, started), stop);
    } catch (error) {
      await stop();
      throw error;
    }
  },
};

async function startServer(home: string, started: ChildProcess[]) {
  const start = async (program: string, args: string[], env = {}) => {
    const child = spawn(program, args, {
      env: { ...process.env, ...env },
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    await once(child, "spawn");
    started.push(child);
    return child;
  };
  const xvfb = await start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]);
  const [display] = await once(xvfb.stdout, "data");
  const port = await freePort();
  const folders = { XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
  // With no GPU, compositing would be emulated, which is slow.
  const env = { ...folders, DISPLAY: `:${Number(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
  (await start("WebKitWebDriver", [`--host=${HOST}`, `--port=${port}`], env)).stdout.resume();
  const url = `http://${HOST}:${port}`;
  await vi.waitFor(() => fetch(`${url}/status`), PATIENCE);
  return url;
}

async function connect(server: string, stop: () => Promise<void>): Promise<Driver> {
  const request = async (method: string, path: string, body?: unknown) => {
    const response = await fetch(server + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${path}: ${value.error}: ${value.message}`);
    return value;
  };
  const session = `/session/${(await request("POST", "/session", { capabilities: {} })).sessionId}`;
  const post = (path: string, body = {}) => request("POST", session + path, body);
  const act = (type: string, actions: unknown[]) => post("/actions", { actions: [{ type, id: type, actions }] });
  const strokes = (type: string, keys: string[]) => keys.map((key) => ({ type, value: KEYS[key] ?? key }));
  await post("/window/rect", WINDOW);
  return {
    open: (url) => post("/url", { url }),
    reload: () => post("/refresh"),
    evaluate: (expression) => post("/execute/sync", { script: `return (${expression})`, args: [] }),
    clickAt: (x, y) =>
      act("pointer", [
        { type: "pointerMove", x: Math.round(x), y: Math.round(y) },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    press: (...keys) => act("key", [...strokes("keyDown", keys), ...strokes("keyUp", keys.toReversed())]),
    screenshot: async () => Buffer.from(await request("GET", `${session}/screenshot`), "base64"),
    close: () => request("DELETE", session).finally(stop),
  };
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** With its process group, which holds the browser. */
async function end(child: ChildProcess) {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  process.kill(-child.pid);
  await once(child, "exit");
}
