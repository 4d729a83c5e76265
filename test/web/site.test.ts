// The built site's files.
import { readFileSync } from "node:fs";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { filesIn } from "../../emulator/build/files.ts";
import { licencesOf } from "../../emulator/build/licences.ts";
import { folder } from "../cli/command.ts";

const read = (name: string) => readFileSync(`dist/site/${name}`);
const licences = read("licences.txt").toString();
const titles = [...licences.matchAll(/^== (.*) ==$/gm)].map(([, title]) => title);

/** The libraries that Skia can be built with, each by the name of one of its functions. */
const SKIA_LIBRARIES = {
  Brotli: "BrotliDecoder",
  Emscripten: "emscripten_builtin_malloc",
  expat: "XML_Parse",
  FreeType: "FT_Load_Glyph",
  HarfBuzz: "hb_buffer_",
  ICU: "ubidi_",
  libavif: "avifDecoder",
  "libc++": "std::__2",
  "libjpeg-turbo": "jpeg_read_",
  libjxl: "JxlDecoder",
  libpng: "png_read_",
  libwebp: "WebP",
  musl: "printf_core",
  woff2: "woff2::",
  Wuffs: "wuffs_",
  zlib: "inflateReset",
};

test("the compressed copies hold what the files do", () => {
  const names = filesIn("dist/site").filter((name) => /\.(html|css|js|wasm)$/.test(name));
  expect(names).toContain("canvaskit.wasm");
  const isCopied = (name: string) =>
    [gunzipSync(read(`${name}.gz`)), brotliDecompressSync(read(`${name}.br`))].every((copy) => copy.equals(read(name)));
  expect(names.filter((name) => !isCopied(name))).toEqual([]);
});

test("licences.txt has the bundled packages, and no blank to fill in", () => {
  expect(titles).toEqual(expect.arrayContaining(["Monotron", "canvaskit-wasm", "fflate", "idb", "mitt"]));
  expect(titles).not.toContain("marked");
  expect(licences).not.toMatch(/<dates>|<Copyright Holder>/);
});

test("it has the notice that is inside the font's own file", () => {
  const font = readFileSync("node_modules/@fontsource/unifontex/files/unifontex-latin-400-normal.woff2");
  const tables = unpackWoff2(font).toString("latin1").replaceAll("\0", "");
  const [notice] = /Copyright \(c\) \d{4}, [^\n]*/.exec(tables) ?? ["none"];
  expect(licences).toContain(notice);
});

test("it has every library inside CanvasKit, whose build for profiling keeps their functions' names", () => {
  const wasm = readFileSync("node_modules/canvaskit-wasm/bin/profiling/canvaskit.wasm");
  const inside = Object.entries(SKIA_LIBRARIES).filter(([, symbol]) => wasm.includes(symbol));
  const listed = titles.filter((title) => title.endsWith("inside CanvasKit"));
  expect(listed.toSorted()).toEqual(inside.map(([name]) => `${name}, inside CanvasKit`).sort());
});

test("a package that is newly bundled is taken in, and stops the build if it has no licence", async () => {
  const root = folder({
    "node_modules/@a/b/index.js": "console.log(1)",
    "node_modules/@a/b/LICENCE.md": "Terms of b",
    "node_modules/bare/index.js": "console.log(2)",
  });
  const bundling = async (name: string) => {
    const stdin = { contents: `import "${name}"`, resolveDir: root };
    return licencesOf([(await build({ stdin, bundle: true, metafile: true, write: false })).metafile]);
  };
  expect(await bundling("@a/b")).toContain("== @a/b ==\n\nTerms of b");
  await expect(bundling("bare")).rejects.toThrow("has no licence file");
});

/** Its tables are one Brotli stream, after a directory of no fixed length. */
function unpackWoff2(font: Buffer) {
  const length = font.readUInt32BE(20);
  for (let start = 48; start < 1000; start++) {
    try {
      const tables = brotliDecompressSync(font.subarray(start, start + length));
      if (tables.length > length) return tables;
    } catch {
      // It starts further on.
    }
  }
  throw new Error("not a WOFF2 font");
}
