// The service worker. It keeps one whole release, and answers from that unless the server has another.
// It also keeps an earlier release for as long as a tab has that open.
import { cacheNameOf, isPart } from "./release.ts";

/** Put in by the build: the release's name, which its page holds too, and its other files' integrity hashes. */
declare const RELEASE: string;
declare const FILES: Record<string, string>;

/** TypeScript's own types for workers cannot be loaded beside those for pages. */
interface WorkerEvent {
  request: Request;
  clientId: string;
  resultingClientId: string;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

/** A connection may be there in name only. */
const PATIENCE_MS = 3000;
const FIRST_SERVER_ERROR = 500;
const { scope } = self.registration;
const cacheName = cacheNameOf(scope, RELEASE);
/** Tabs whose page is of another release than this worker's. */
const strangers = new Set<string>();

self.addEventListener("install", (event) => event.waitUntil(storeRelease().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases().then(() => self.clients.claim())));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "");
  if (request.method !== "GET" || !address.startsWith(scope)) return;
  const name = address.slice(scope.length);
  if (request.mode === "navigate" && (name === "" || name === "index.html")) event.respondWith(answerPage(event));
  else if (isPart(name)) event.respondWith(caches.match(address).then((stored) => stored ?? fetch(request)));
  else if (Object.hasOwn(FILES, name) || strangers.has(event.clientId)) event.respondWith(answerFile(event, address));
});

/** Fails, to be tried at the next visit, if the server's files are in mid-change. */
async function storeRelease(): Promise<void> {
  const page = await fetch(scope, { cache: "no-cache" });
  if (!(await isOwn(page))) throw new Error("the page is of another release");
  const cache = await caches.open(cacheName);
  const files = Object.entries(FILES).map(([name, integrity]) => new Request(name, { integrity, cache: "no-cache" }));
  await cache.addAll(files);
  // A copy, because a page may not be answered with a response that was redirected.
  await cache.put(scope, new Response(page.body, page));
}

async function dropOtherReleases(): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  const inUse = [cacheName, ...held.map(({ name }) => name)];
  const others = (await caches.keys()).filter(
    (name) => name.startsWith(cacheNameOf(scope, "")) && !inUse.includes(name),
  );
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function answerPage({ request, resultingClientId }: WorkerEvent): Promise<Response> {
  const stored = await caches.match(scope, { cacheName });
  const fetching = fetch(request.url, { cache: "no-cache", redirect: "manual" }).then(async (response) => ({
    response,
    own: await isOwn(response),
  }));
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fetched = await Promise.race([fetching.catch(() => undefined), timeout]);
  if (stored && (!fetched || fetched.response.status >= FIRST_SERVER_ERROR)) return stored;
  const { response, own } = await fetching;
  if (!own) strangers.add(resultingClientId);
  return response;
}

async function answerFile({ request, clientId }: WorkerEvent, address: string): Promise<Response> {
  const stored = strangers.has(clientId) ? undefined : await caches.match(address, { cacheName });
  const response = stored ?? (await fetch(request, { cache: "no-cache" }));
  if (!response.ok) return response;
  // Or the tab would use it again at a reload without asking, even in the page of a later release.
  const headers = new Headers(response.headers);
  headers.set("cache-control", "no-cache");
  return new Response(response.body, { status: response.status, headers });
}

async function isOwn(page: Response): Promise<boolean> {
  return page.ok && (await page.clone().text()).includes(RELEASE);
}
