import type { CanvasKit } from "canvaskit-wasm";

/** CanvasKit on its way, or undefined if it cannot come. One serves every screen in a page. */
export type KitDownload = Promise<CanvasKit | undefined>;

/** It is many times the size of all the rest, so it waits for the first frame, and nothing waits for it. */
export async function downloadKit(url: URL): KitDownload {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  try {
    return await load(url);
  } catch (error) {
    console.warn(`Monotron: ${url} could not be loaded, so there is no CRT look.`, error);
    return undefined;
  }
}

async function load(url: URL): Promise<CanvasKit> {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly switched off");
  const [{ default: init }, response] = await Promise.all([import("canvaskit-wasm"), fetch(url, { priority: "low" })]);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Its own type, because not every file server knows WebAssembly's.
  const address = URL.createObjectURL(new Blob([await response.blob()], { type: "application/wasm" }));
  try {
    // A page's content policy may forbid blob addresses. The file then comes again, from the browser's cache.
    const isAllowed = await fetch(address).then(Boolean, () => false);
    return await init({ locateFile: () => (isAllowed ? address : url.href) });
  } finally {
    URL.revokeObjectURL(address);
  }
}
