import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { packArchive, unpackArchive } from "../../emulator/web/storage/disk-archive.ts";
import { diskName } from "../../emulator/web/storage/file-names.ts";
import { readPartingWrite } from "../../emulator/web/storage/parting-writes.ts";
import { readFileRecord, readKeptRecord, readWorkRecord } from "../../emulator/web/storage/records.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import {
  SAMPLE_FILE,
  SAMPLE_GUEST_WORK,
  SAMPLE_KEPT,
  SAMPLE_PARTING_WRITE,
  SAMPLE_WORK,
  SAMPLE_ZIP,
} from "./samples/samples.ts";

const bytesOf = (text: string) => new TextEncoder().encode(text);

test("records of version 1 still open", () => {
  expect(readWorkRecord(SAMPLE_WORK)).toEqual(SAMPLE_WORK);
  expect(readWorkRecord(SAMPLE_GUEST_WORK)).toEqual(SAMPLE_GUEST_WORK);
  expect({ ...readKeptRecord(SAMPLE_KEPT), version: 1 }).toEqual(SAMPLE_KEPT);
  expect(readFileRecord(SAMPLE_FILE)).toEqual(bytesOf('println("From the disk")\n'));
  expect(readPartingWrite(SAMPLE_PARTING_WRITE)).toEqual({ store: "files", key: "a.mon", value: SAMPLE_FILE });
});

test.each(Object.keys(SAMPLE_GUEST_WORK))("a record with a damaged %s is not taken for work", (field) => {
  expect(readWorkRecord({ ...SAMPLE_WORK, [field]: null })).toBeUndefined();
});

test("records of a later version are not guessed at", () => {
  expect(readWorkRecord({ ...SAMPLE_WORK, version: 2 })).toBeUndefined();
  expect(readKeptRecord({ ...SAMPLE_KEPT, version: 2 })).toBeUndefined();
  expect(readFileRecord({ ...SAMPLE_FILE, version: 2 })).toBeUndefined();
  expect(readPartingWrite(SAMPLE_PARTING_WRITE.replace("1", "2"))).toBeUndefined();
});

test("an exported disk still opens", () => {
  expect(unpackArchive("a.zip", SAMPLE_ZIP)).toEqual([
    { name: "café au lait.mon", bytes: bytesOf("println(1)\n") },
    { name: "lib/two.fth", bytes: bytesOf("2 .\n") },
  ]);
});

test("a disk comes back from its zip", () => {
  const names = fc.constantFrom("a.mon", "é b.rtn", "x/y.ff", "constructor");
  const files = fc.uniqueArray(fc.record({ name: names, bytes: fc.uint8Array({ size: "xlarge" }) }), {
    selector: ({ name }) => name,
  });
  const trip = fc.property(files, (disk) => {
    const hex = (list) => list.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("hex")]);
    expect(hex(unpackArchive("a.zip", packArchive(disk)))).toEqual(hex(disk));
  });
  fc.assert(trip, { numRuns: 20 });
});

test("folders and macOS's extras are left out", () => {
  const zip = zipSync({ "a/": new Uint8Array(), "a/b.mon": bytesOf("1"), "__MACOSX/a/._b.mon": bytesOf("\0") });
  expect(unpackArchive("a.zip", zip).map(({ name }) => name)).toEqual(["a/b.mon"]);
});

/** A zip of one file, whose name is these bytes, with these flags in both of its headers. */
function zipWith(name: Uint8Array, flags = 0) {
  const standIn = "x".repeat(name.length);
  const zip = Buffer.from(zipSync({ [standIn]: bytesOf("1") }));
  for (const at of [zip.indexOf(standIn), zip.lastIndexOf(standIn)]) zip.set(name, at);
  for (const at of [6, zip.lastIndexOf("PK\x01\x02") + 8]) zip.writeUInt16LE(flags, at);
  return new Uint8Array(zip);
}

test.each([
  ["code page 437", Uint8Array.from([...bytesOf("a/caf"), 0x82, ...bytesOf(".mon")]), 0],
  ["UTF-8 without its flag", bytesOf("a/café.mon"), 0],
  ["decomposed accents", bytesOf("a/cafe\u0301.mon"), 0],
  ["backslashes", bytesOf("a\\café.mon"), 0x800],
])("a zip's names are read in %s", (_, name, flags) => {
  expect(unpackArchive("a.zip", zipWith(name, flags))).toEqual([{ name: "a/café.mon", bytes: bytesOf("1") }]);
});

test("an encrypted zip is called that, and a folder's entry may end in a backslash", () => {
  expect(() => unpackArchive("a.zip", zipWith(bytesOf("a.mon"), 1))).toThrow("a.zip is encrypted");
  expect(unpackArchive("a.zip", zipWith(bytesOf("folder\\")))).toEqual([]);
});

test("a zip past a limit is refused, even when it hides its size", () => {
  const large = zipSync({ "big.mon": new Uint8Array(5 * 2 ** 20) });
  expect(() => unpackArchive("a.zip", large)).toThrow("4 MiB");
  const directory = Buffer.from(large).lastIndexOf("PK\x01\x02");
  new DataView(large.buffer).setUint32(directory + 24, 10, true);
  expect(() => unpackArchive("a.zip", large)).toThrow("damaged");
  const many = Object.fromEntries(Array.from({ length: 2001 }, (_, name) => [name, new Uint8Array()]));
  expect(() => unpackArchive("a.zip", zipSync(many, { level: 0 }))).toThrow("too many files");
});

test("a damaged zip gives its own files or a refusal", () => {
  const contents = unpackArchive("a.zip", SAMPLE_ZIP).map(({ bytes }) => bytes);
  for (let at = 0; at < SAMPLE_ZIP.length; at++) {
    const damaged = Uint8Array.from(SAMPLE_ZIP, (byte, index) => (index === at ? byte ^ 0x10 : byte));
    let files = [];
    try {
      files = unpackArchive("a.zip", damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(ProgramError);
    }
    for (const { bytes } of files) expect(contents).toContainEqual(bytes);
  }
});

test("names from outside become ones that can be typed", () => {
  expect(["cafe\u0301 1.MON", "日本 “x”.fth", "./a/b.ff"].map(diskName)).toEqual([
    "café 1.MON",
    "__ _x_.fth",
    "a/b.ff",
  ]);
  expect(() => diskName("../a.mon")).toThrow("outside the disk");
});
