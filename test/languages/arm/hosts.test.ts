// Applications through the command and the library.
import { expect, test, vi } from "vitest";
import { findBudget, Machine } from "../../../emulator/index.ts";
import { folder, monotron, PATIENTLY, startMonotron } from "../../cli/command.ts";
import { committed } from "./support.ts";

const files = { "tiny.bin": committed("tiny.bin"), "basic.bin": committed("six502-timed.bin") };

test("the command runs one with piped input, and exits with its result", () => {
  const root = folder({ ...files, image: files["tiny.bin"] });
  const expected = { stdout: ">10\r\n4\r\n>\r\n", stderr: "", status: 7 };
  expect(monotron(root, ["run", "tiny.bin"], "10\r\n\r\n")).toEqual(expected);
  expect(monotron(root, ["run", "--lang", "arm", "image"], "10\n\n")).toEqual(expected);
  expect(monotron(root, [], 'run("tiny")\n10\n\nprintln(5)\n').stdout).toBe(`${expected.stdout}5\n`);
});

test("one that polls waits for a slow pipe, and ends with it", async () => {
  const { child, seen, status } = startMonotron(folder(files), ["run", "basic.bin"]);
  child.stdin.write("a\n");
  await vi.waitFor(() => expect(seen.stdout).toBe("a\r!\n"), PATIENTLY);
  child.stdin.end("b\n");
  expect([await status, seen.stdout]).toEqual([0, "a\r!\nb\r!\n"]);
});

test("the command refuses what is no application", () => {
  const root = folder({ "a.elf": "\x7fELF\0", "a.bin": "\0\0\0\0", "a.mon": files["tiny.bin"] });
  const refusals = {
    "a.elf": "objcopy -O binary a.elf a.bin",
    "a.bin": "not a Monotron application",
    "a.mon": "binary file",
  };
  for (const [name, reason] of Object.entries(refusals)) {
    expect(monotron(root, ["run", name])).toEqual({ stdout: "", stderr: expect.stringContaining(reason), status: 2 });
  }
});

test("a budget names the image, the data and the stack", () => {
  const { stdout } = monotron(folder(), ["budget", "fib.bin"]);
  const shares = [...stdout.matchAll(/^ {2}(\w[\w ]*?) +(\d+) +\d+%/gm)];
  expect(shares.map(([, name]) => name).sort()).toEqual(["data", "image", "stack"]);
  expect(stdout).toContain(`runs in ${shares.reduce((sum, [, , bytes]) => sum + Number(bytes), 0)} bytes`);
});

test("the library runs one, and finds its budget", () => {
  const machine = new Machine({ files, file: "basic.bin" });
  expect(machine.run()).toBe("waiting");
  machine.type("hi\n");
  machine.run();
  expect(machine.screen[0]).toBe("!i");
  expect(findBudget({ files, file: "tiny.bin", input: "10\n\n" }).minRam).toBe(24_576);
});

test("a language of the user's own may still have that name and extension", () => {
  const own = { name: "arm", extensions: [".bin"], run: (context) => context.print("mine") };
  const machine = new Machine({ languages: [own], files: { "a.bin": "text" }, file: "a.bin" });
  machine.run();
  expect(machine.screen[0]).toBe("mine");
});
