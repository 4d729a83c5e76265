import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { FolderDisk } from "../../emulator/cli/folder-disk.ts";
import { folder } from "./command.ts";

const NEW = Buffer.from("new");
const textOf = (bytes?: Uint8Array) => bytes && Buffer.from(bytes).toString();

afterEach(() => void vi.restoreAllMocks());

test("files are written, listed, read and removed, with spaces and accents in their names", () => {
  const root = folder({ ".hidden": "", "sub/inner.mon": "inner" });
  const disk = new FolderDisk(root);
  disk.write("mon café.mon", NEW);
  disk.write("made/deep.mon", NEW);
  expect(disk.list()).toEqual([{ name: "mon café.mon", size: 3 }]);
  expect(["sub/inner.mon", "made/deep.mon", "sub", "none"].map((name) => textOf(disk.read(name)))).toEqual([
    "inner",
    "new",
    undefined,
    undefined,
  ]);
  expect([disk.remove("mon café.mon"), disk.remove("mon café.mon"), disk.remove("sub")]).toEqual([true, false, false]);
});

test("a name matches whether or not its accents are composed", () => {
  const root = folder({ "cafe\u0301.mon": "old" });
  const disk = new FolderDisk(root);
  disk.write("café.mon", NEW);
  expect(disk.list()).toEqual([{ name: "café.mon", size: 3 }]);
});

test("no name reaches outside, through .. or a link", () => {
  const root = folder({ "outer.mon": "outer", "disk/own.mon": "own" });
  const link = (target: string, name: string) => fs.symlinkSync(target, path.join(root, "disk", name));
  link("../outer.mon", "file.mon");
  link("..", "up");
  link("../absent.mon", "dangling.mon");
  link("own.mon", "alias.mon");
  const disk = new FolderDisk(path.join(root, "disk"));
  for (const name of ["../outer.mon", "file.mon", "up/outer.mon", "up/made/new.mon", "dangling.mon"]) {
    for (const action of [() => disk.read(name), () => disk.write(name, NEW), () => disk.remove(name)]) {
      expect(action).toThrow(/outside the disk|leads nowhere/);
    }
  }
  expect(fs.readdirSync(root).sort()).toEqual(["disk", "outer.mon"]);
  expect(fs.readFileSync(path.join(root, "outer.mon"), "utf8")).toBe("outer");
  expect(disk.list().map(({ name }) => name)).toEqual(["alias.mon", "own.mon"]);
});

test("a save through a link inside the disk keeps the link and the file's permissions", () => {
  const root = folder({ "own.mon": "old" });
  fs.chmodSync(path.join(root, "own.mon"), 0o750);
  fs.symlinkSync("own.mon", path.join(root, "alias.mon"));
  const disk = new FolderDisk(root);
  disk.write("alias.mon", NEW);
  expect(textOf(disk.read("own.mon"))).toBe("new");
  expect(fs.statSync(path.join(root, "own.mon")).mode & 0o777).toBe(0o750);
});

test("the old file is whole in mid-save, and after a full disk", () => {
  const root = folder({ "work.mon": "old" });
  const disk = new FolderDisk(root);
  let midway: string | undefined;
  vi.spyOn(fs, "writeFileSync").mockImplementation((descriptor) => {
    fs.writeSync(descriptor as number, "n");
    midway = textOf(disk.read("work.mon"));
    throw new Error("no space left on device");
  });
  expect(() => disk.write("work.mon", NEW)).toThrow("cannot write work.mon: no space left on device");
  expect([midway, textOf(disk.read("work.mon")), fs.readdirSync(root)]).toEqual(["old", "old", ["work.mon"]]);
});
