import fs from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { COMMAND, folder, monotron, PATIENTLY, start } from "./command.ts";

test("serve gives the site's files, and nothing beside them", async () => {
  const root = folder({
    "monotron.cjs": fs.readFileSync(COMMAND),
    "command.js": fs.readFileSync(path.join(path.dirname(COMMAND), "command.js")),
    "site/index.html": "page",
    "site/a b.wasm": "code",
    "site/part-a.js": "as it is",
    "site/part-a.js.gz": gzipSync("by gzip"),
    "site/part-a.js.br": brotliCompressSync("by Brotli"),
    "site-notes.txt": "beside",
  });
  fs.symlinkSync("../site-notes.txt", path.join(root, "site/link.txt"));
  const { seen } = start(root, process.execPath, ["monotron.cjs", "serve", "--port", "0"]);
  await expect.poll(() => seen.stdout, PATIENTLY).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  const url = new URL(seen.stdout);

  const page = await fetch(new URL("?ram=2K", url));
  expect([await page.text(), page.headers.get("content-type")]).toEqual(["page", "text/html; charset=utf-8"]);
  expect((await fetch(new URL("a b.wasm", url))).headers.get("content-type")).toBe("application/wasm");
  expect((await fetch(url, { headers: { "if-none-match": `${page.headers.get("etag")}` } })).status).toBe(304);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);

  const part = async (encodings: string) => {
    const response = await fetch(new URL("part-a.js", url), { headers: { "accept-encoding": encodings } });
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/javascript; charset=utf-8",
      "cache-control": expect.stringContaining("immutable"),
      vary: "Accept-Encoding",
    });
    return response.text();
  };
  const offers = ["gzip, br", "GZIP;q=0.5, br; q=0", "identity", "br;q=0.0"];
  expect(await Promise.all(offers.map(part))).toEqual(["by Brotli", "by gzip", "as it is", "as it is"]);
  expect(page.headers.get("cache-control")).toBe("no-cache");

  // Not by fetch, which would tidy the paths before sending them.
  const statusOf = (path: string) =>
    new Promise((resolve) => get(url, { path }, (response) => resolve(response.resume().statusCode)));
  for (const name of ["/../site-notes.txt", "/%2e%2e%2fsite-notes.txt", "/link.txt", "/none", "/%", "/%00"]) {
    expect([name, await statusOf(name)]).toEqual([name, 404]);
  }

  const second = monotron(root, ["serve", "--port", url.port]);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("address already in use") });
});
