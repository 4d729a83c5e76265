// Writes NAME.br and NAME.gz beside each file, where `monotron serve` and most web servers look for them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { cached } from "./cache.ts";
import { filesIn, writeInto } from "./files.ts";

const COMPRESSIBLE = /\.(?:html|css|js|txt|wasm)$/;
/** The two levels above it take ten times as long, to save a tenth. */
const BROTLI_QUALITY = 9;
const COMPRESSORS: Record<string, (bytes: Uint8Array) => Promise<Uint8Array>> = {
  br: (bytes) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } }),
  gz: (bytes) => promisify(gzip)(bytes, { level: constants.Z_BEST_COMPRESSION }),
};

export async function compressSite(folder: string): Promise<void> {
  const names = filesIn(folder).filter((name) => COMPRESSIBLE.test(name));
  const copies = names.flatMap((name) =>
    Object.entries(COMPRESSORS).map(async ([extension, compress]) => {
      const bytes = readFileSync(join(folder, name));
      const copy = `${name}.${extension}`;
      const isSlow = name.endsWith(".wasm");
      writeInto(folder, copy, await (isSlow ? cached(copy, bytes, () => compress(bytes)) : compress(bytes)));
    }),
  );
  await Promise.all(copies);
}
