import CanvasKitInit, { type CanvasKit } from "canvaskit-wasm";
import mitt, { type Emitter } from "mitt";

/** CanvasKit on its way. One serves every screen in a page. */
export interface KitDownload {
  readonly kit: Promise<CanvasKit>;
  /** `progress` goes from 0 to 1. */
  readonly events: Emitter<{ progress: number }>;
}

/** The file's length, put in by the build: a server that compresses it reports another. */
declare const CANVASKIT_BYTES: number;

export function downloadKit(url: URL): KitDownload {
  const events = mitt<{ progress: number }>();
  return { events, kit: load(url, (bytes) => events.emit("progress", Math.min(bytes / CANVASKIT_BYTES, 1))) };
}

async function load(url: URL, received: (bytes: number) => void): Promise<CanvasKit> {
  if (typeof WebAssembly === "undefined") throw new Error("This browser has WebAssembly switched off.");
  if (url.protocol === "file:") throw new Error("The page must come from a web server, not straight from a file.");
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok || !response.body) throw new Error("canvaskit.wasm could not be fetched. Check your connection.");
  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      bytes += chunk.length;
      received(bytes);
      controller.enqueue(chunk);
    },
  });
  let address = "";
  try {
    // Its own type, because not every file server knows WebAssembly's.
    const headers = { "content-type": "application/wasm" };
    address = URL.createObjectURL(await new Response(response.body.pipeThrough(counter), { headers }).blob());
    // A page's content policy may forbid blob addresses. The file then comes again, from the browser's cache.
    const isAllowed = await fetch(address).then(Boolean, () => false);
    return await CanvasKitInit({ locateFile: () => (isAllowed ? address : url.href) });
  } catch (cause) {
    throw new Error("canvaskit.wasm came damaged, or this browser will not run it.", { cause });
  } finally {
    URL.revokeObjectURL(address);
  }
}
