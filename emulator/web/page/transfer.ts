// Ways out of the page.
import { element } from "../view/dom.ts";

const DOWNLOAD_START_MS = 60_000;

export function download(name: string, content: Uint8Array | string | Blob): void {
  // With no type of its own, a browser would add ".txt" to the name.
  const address = URL.createObjectURL(new Blob([content.slice()], { type: "application/octet-stream" }));
  element("a", { href: address, download: name.slice(name.lastIndexOf("/") + 1) }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_START_MS);
}

/** False when the browser refuses, as it does for a page that came over plain HTTP. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
