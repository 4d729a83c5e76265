import type { Page } from "../page/page.ts";

/** Has the browser keep the site, for visits without a connection. */
export async function keepOffline({ display }: Page): Promise<void> {
  try {
    // By then the largest file is in the browser's cache, and need not come twice.
    await display.kit;
    await navigator.serviceWorker.register("offline.js");
  } catch {
    // Browsers allow it only over HTTPS or from this computer, and only with storage. The page needs none of it.
  }
}
