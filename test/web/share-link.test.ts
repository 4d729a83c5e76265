import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeShareLink, encodeShareLink } from "../../emulator/web/storage/share-link.ts";
import { ProgramError } from "../../firmware/board/errors.ts";
import { SAMPLE_LINK } from "./samples/samples.ts";

const HEADER = { name: "a.mon", ram: 512, seed: 1 };
const linkOf = (header: unknown, body: string | Buffer = "") =>
  `#share=1.${deflateSync(Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), Buffer.from(body)])).toString("base64url")}`;

test("a link of version 1 still opens", async () => {
  const { bytes, ...rest } = await decodeShareLink(SAMPLE_LINK);
  expect(rest).toEqual({ name: "café.mon", ram: 2048, seed: 850 });
  expect(Buffer.from(bytes).toString()).toBe('println("Shared ", 6 * 7)\n');
});

test("any program comes back as it went in", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ size: "large" }),
      fc.integer({ min: 1, max: 2 ** 24 }),
      fc.nat(),
      async (bytes, ram, seed) => {
        const program = { name: "my game.fth", bytes, ram, seed };
        expect(await decodeShareLink(await encodeShareLink(program))).toEqual(program);
      },
    ),
  ));

test("a link that is cut short anywhere is refused", async () => {
  for (let length = 0; length < SAMPLE_LINK.length; length++) {
    await expect(decodeShareLink(SAMPLE_LINK.slice(0, length))).rejects.toThrow("damaged");
  }
});

test("a changed link gives the same program or a refusal", async () => {
  const original = await decodeShareLink(SAMPLE_LINK);
  const change = fc.asyncProperty(fc.nat(SAMPLE_LINK.length - 1), fc.string({ maxLength: 3 }), async (at, text) => {
    const outcome = await decodeShareLink(SAMPLE_LINK.slice(0, at) + text + SAMPLE_LINK.slice(at + 1)).catch((e) => e);
    if (!(outcome instanceof ProgramError)) expect(outcome).toEqual(original);
  });
  await fc.assert(change, { numRuns: 500 });
});

test.each([
  ["a later version", "#share=2.abc", "later Monotron"],
  ["no header", linkOf(null), "damaged"],
  ["too much RAM", linkOf({ ...HEADER, ram: 2 ** 24 + 1 }), "damaged"],
  ["a seed that is no integer", linkOf({ ...HEADER, seed: 0.5 }), "damaged"],
  ["a name outside the disk", linkOf({ ...HEADER, name: "../a.mon" }), "outside the disk"],
  ["a name with a line in it", linkOf({ ...HEADER, name: "a\nnew" }), "control code"],
  ["more than 4 MiB", linkOf(HEADER, Buffer.alloc(5 * 2 ** 20)), "4 MiB"],
  ["too many characters", `#share=1.${"A".repeat(3e6)}`, "too long"],
])("a link with %s is refused", (_, link, message) => expect(decodeShareLink(link)).rejects.toThrow(message));

test("a program too large to open again gets no link", () =>
  expect(encodeShareLink({ ...HEADER, bytes: new Uint8Array(4 * 2 ** 20) })).rejects.toThrow("too large"));
