import type { Page } from "../page/page.ts";
import { cacheNameOf } from "./release.ts";

/** Has the browser keep the site, for visits without a connection. */
export async function keepOffline({ display }: Page): Promise<void> {
  try {
    const release = document.querySelector<HTMLMetaElement>('meta[name="release"]')?.content ?? "";
    // Held until the tab closes, so that a later release's worker keeps the parts that this tab has yet to ask for.
    const forEver = (): Promise<never> => new Promise(() => {});
    const name = cacheNameOf(new URL(".", location.href).href, release);
    navigator.locks.request(name, { mode: "shared" }, forEver).catch(() => undefined);
    // By then the largest file is in the browser's cache, and need not come twice.
    await display;
    await navigator.serviceWorker.register("offline.js");
  } catch {
    // Browsers allow it only over HTTPS or from this computer, and only with storage. The page needs none of it.
  }
}
