import { AUTOSAVE, workRecord } from "../storage/records.ts";
import type { WorkStore } from "../storage/work-store.ts";
import { throttled } from "../view/dom.ts";
import type { Page } from "./page.ts";

const INTERVAL_MS = 400;

/** Stores the work, the RAM size and the settings soon after any of them changes, and at once as the tab hides. */
export class Autosave {
  /** The last write did not land. */
  failing = false;
  private saved: unknown[];

  constructor(
    private readonly page: Page,
    private readonly store: WorkStore,
    private readonly failed: (error: unknown) => void,
  ) {
    this.saved = this.state;
    const soon = throttled(INTERVAL_MS, () => this.save());
    page.computer.events.on("frame", soon);
    page.preferences.events.on("change", soon);
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("pagehide", () => this.save());
  }

  save(): void {
    const { state } = this;
    if (state.every((part, index) => part === this.saved[index])) return;
    this.saved = state;
    const { computer, preferences } = this.page;
    this.store.autosave(workRecord(computer.work, AUTOSAVE, computer.ramSize, preferences.all)).then(
      () => {
        this.failing = false;
      },
      (error: unknown) => {
        if (!this.failing) this.failed(error);
        this.failing = true;
      },
    );
  }

  private get state(): unknown[] {
    const { computer, preferences } = this.page;
    return [computer.work, computer.ramSize, preferences.all];
  }
}
