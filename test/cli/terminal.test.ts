// The built command on a real pseudo-terminal, which util-linux's `script` provides.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, folder, PATIENTLY, start } from "./command.ts";
import { FakeTerminal } from "./fake-terminal.ts";

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");
const HEIGHT = 24;

function openTerminal(args: string, files: Record<string, string> = {}, cwd = folder(files)) {
  const session = `stty rows ${HEIGHT} cols 80; stty -g > before
    sh -c 'echo $$ > pid; exec "$NODE" "$COMMAND" ${args}'
    code=$?; stty -g > after; exit $code`;
  fs.writeFileSync(path.join(cwd, "session.sh"), session);
  const state = path.join(cwd, ".state");
  const env = {
    ...process.env,
    NODE: process.execPath,
    COMMAND,
    TERM: "xterm",
    NO_COLOR: "",
    XDG_STATE_HOME: state,
    VISUAL: "sh editor.sh",
  };
  const { child, seen, status } = start(cwd, "script", ["-qec", "sh session.sh", "/dev/null"], env);
  const terminal = () => new FakeTerminal(HEIGHT).write(seen.stdout);
  const read = (name: string) => fs.readFileSync(path.join(cwd, name), "utf8");
  return {
    cwd,
    ended: status,
    seen,
    terminal,
    kept: () => (fs.existsSync(state) ? fs.readdirSync(path.join(state, "monotron")).join() : ""),
    send: (keys: string) => child.stdin.write(keys),
    signal: (name: string) => process.kill(Number(read("pid")), name),
    shows: (pattern: RegExp) => expect.poll(() => terminal().text, PATIENTLY).toMatch(pattern),
    async endsRestored(code: number) {
      expect(await status).toBe(code);
      expect(read("after")).toBe(read("before"));
      expect(terminal().modes).toEqual({ "?25": true, "?2004": false });
    },
  };
}

describe.skipIf(!hasScript && !process.env.CI)("on a terminal", () => {
  test("edit, recall, paste, Break and Ctrl-D", async () => {
    const { seen, send, shows, endsRestored } = openTerminal("");
    await shows(/\n\$$/);
    send("6 * \x1b[H1\x1b[F2\r");
    await shows(/\$ 16 \* 2\n32\n\$$/);
    send("\x1b[A\x7f3\r");
    await shows(/\n48\n\$$/);
    send('\x1b[200~println("\\eGgo")\rwhile true\r\tx := 1\rendwhile\r\x1b[201~');
    await shows(/\ngo\n.*endwhile$/s);
    expect(seen.stdout).toContain("\x1b[0;32mgo");
    send("\x1b");
    await shows(/Break.*\n\$$/s);
    send("\x04");
    await endsRestored(0);
  });

  test("a run keeps all its lines in the scrollback, and its clock ticks", async () => {
    const program = "for i := 1 to 300\nprintln(i)\nnext\nwait(3)\nprintln(ticks() >= 3)\n";
    const { terminal, endsRestored } = openTerminal("run p.mon", { "p.mon": program });
    await endsRestored(0);
    expect(terminal().text.split("\n")).toEqual([...Array.from({ length: 300 }, (_, i) => `${i + 1}`), "true"]);
  });

  test.each(["SIGHUP", "SIGKILL"])(
    "after %s, the next start in that folder offers the unsaved program, once",
    async (name) => {
      const first = openTerminal("");
      await first.shows(/\n\$$/);
      first.send("fn six()\rreturn 6\rendfn\rsix()\r");
      await first.shows(/\n6\n.*\$$/s);
      if (name === "SIGKILL") await expect.poll(first.kept, PATIENTLY).toContain("work.json");
      first.signal(name);
      await first.ended;
      const second = openTerminal("", {}, first.cwd);
      await second.shows(/left work unsaved.*six\(\)/s);
      second.send("undo\rsix() * 7\rsave six\r\x04");
      await second.endsRestored(0);
      expect([second.terminal().text, second.kept()]).toEqual([expect.stringContaining("\n42\n"), ""]);
    },
  );

  test("edit gives the terminal to the user's editor, and a paste that the terminal does not mark can be kept", async () => {
    const session = openTerminal("", { "editor.sh": 'echo editing; read line; echo "$line" >> "$1"' });
    await session.shows(/\n\$$/);
    session.send("a := 6\rb := 7\r");
    await session.shows(/keep\smakes/);
    session.send("keep\redit\r");
    await session.shows(/editing/);
    session.send("println(a * b)\r");
    await session.shows(/Loaded the edited text/);
    session.send("a := 0\rrun\rsave p\r\x04");
    await session.endsRestored(0);
    expect([session.terminal().text, session.kept()]).toEqual([
      expect.stringContaining("\n42\n"),
      expect.not.stringContaining(".mon"),
    ]);
  });

  test("what the editor had written when monotron was killed is offered at the next start", async () => {
    const editor = `if [ -e once ]; then echo "b := 2" >> "$1"; else touch once; echo "a := 40" > "$1"; kill -9 $(cat pid); fi`;
    const first = openTerminal("", { "editor.sh": editor });
    await first.shows(/\n\$$/);
    first.send("edit\r");
    await first.ended;
    const second = openTerminal("", {}, first.cwd);
    await second.shows(/left work unsaved.*edited\s+text/s);
    second.send("undo\rrun\ra + b\r\x04\x04");
    await second.endsRestored(0);
    expect(second.terminal().text).toContain("\n42\n");
  });

  const SPIN = { "p.mon": 'cursor_enable(false)\nprintln("spinning")\nwhile true\nendwhile\n' };

  test("Ctrl-C ends a run", async () => {
    const { send, shows, endsRestored } = openTerminal("run p.mon", SPIN);
    await shows(/spinning/);
    send("\x03");
    await endsRestored(130);
  });

  test.each([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
    ["SIGINT", 130],
  ])("%s leaves the terminal as it was", async (name, code) => {
    const { signal, shows, endsRestored } = openTerminal("run p.mon", SPIN);
    await shows(/spinning/);
    signal(name);
    await endsRestored(code);
  });
});
