// `monotron serve`: the built site, and nothing else, on this computer only.
import fs from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { pipeline } from "node:stream";
import { isPart } from "../web/offline/release.ts";
import { codeOfError, reasonOf, UsageError } from "./failure.ts";
import { pathWithin } from "./host-files.ts";
import { print, report } from "./output.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 8850;
const ANY_PORT = 0;
const INDEX = "index.html";
const Status = { Ok: 200, NotModified: 304, NotFound: 404, MethodNotAllowed: 405 };
/** The build's compressed copies, the smallest first. */
const ENCODINGS = [
  { name: "br", extension: ".br" },
  { name: "gzip", extension: ".gz" },
];
const FOR_EVER = "public, max-age=31536000, immutable";
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".h": "text/plain; charset=utf-8",
  ".ld": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".map": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};

interface Found {
  file: string;
  stats: fs.Stats;
  encoding?: string;
}

/** Prints the URL and serves for ever. Without a port it prefers one, as the browser keeps a disk for each port. */
export async function serve(site: string, port: number | undefined): Promise<never> {
  if (!fs.existsSync(path.join(site, INDEX))) throw new UsageError("the page is not built: run `npm run build`");
  const root = fs.realpathSync.native(site);
  const listening = await listen(root, port ?? USUAL_PORT).catch(async (error: unknown) => {
    if (port !== undefined || codeOfError(error) !== "EADDRINUSE") {
      throw new UsageError(`cannot serve on port ${port ?? USUAL_PORT}: ${reasonOf(error)}`);
    }
    const message = `port ${USUAL_PORT} is in use; on another port the page has a disk of its own`;
    report({ kind: "warning", message });
    return listen(root, ANY_PORT);
  });
  print(`http://${HOST}:${listening}/\n`);
  return new Promise(() => {});
}

function listen(root: string, port: number): Promise<number> {
  const server = createServer((request, response) => answer(root, request, response));
  return new Promise((resolve, reject) => {
    server.on("error", reject);
    server.listen(port, HOST, () => resolve((server.address() as AddressInfo).port));
  });
}

function answer(root: string, request: IncomingMessage, response: ServerResponse): void {
  if (request.method !== "GET" && request.method !== "HEAD") {
    refuse(response.setHeader("Allow", "GET, HEAD"), Status.MethodNotAllowed);
    return;
  }
  const found = findAddress(root, request.url ?? "/");
  if (!found) {
    refuse(response, Status.NotFound);
    return;
  }
  const { file, stats, encoding } = findCopy(root, found.file, request.headers["accept-encoding"]) ?? found;
  const version = `"${stats.size}-${stats.mtimeMs}"`;
  const unchanged = request.headers["if-none-match"] === version;
  response.writeHead(unchanged ? Status.NotModified : Status.Ok, {
    "Content-Type": CONTENT_TYPES[path.extname(found.file)] ?? "application/octet-stream",
    "Content-Length": stats.size,
    ...(encoding && { "Content-Encoding": encoding }),
    "Cache-Control": isPart(path.basename(file)) ? FOR_EVER : "no-cache",
    Vary: "Accept-Encoding",
    "X-Content-Type-Options": "nosniff",
    ETag: version,
  });
  if (unchanged || request.method === "HEAD") response.end();
  // A failure here is a visitor who has left; the pipeline closes both ends.
  else pipeline(fs.createReadStream(file), response, () => {});
}

function findAddress(root: string, url: string): Found | undefined {
  try {
    const name = decodeURIComponent(url.split("?")[0]);
    return findFile(root, path.join(root, name, name.endsWith("/") ? INDEX : ""));
  } catch {
    return undefined;
  }
}

/** A compressed copy, in an encoding that the browser has named and not given a weight of 0. */
function findCopy(root: string, file: string, accepted: string | string[] = ""): Found | undefined {
  const offers = String(accepted).toLowerCase().replaceAll(" ", "").split(",");
  const names = offers.filter((offer) => !/;q=0\.?0*$/.test(offer)).map((offer) => offer.split(";")[0]);
  for (const { name, extension } of ENCODINGS) {
    const copy = names.includes(name) && findFile(root, file + extension);
    if (copy) return { ...copy, encoding: name };
  }
  return undefined;
}

function findFile(root: string, wanted: string): Found | undefined {
  try {
    const file = fs.realpathSync.native(wanted);
    const stats = fs.statSync(file);
    return pathWithin(root, file) !== undefined && stats.isFile() ? { file, stats } : undefined;
  } catch {
    return undefined;
  }
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status, { "Content-Type": CONTENT_TYPES[".txt"] }).end(`${STATUS_CODES[status]}\n`);
}
