import { hasWork } from "../computer/work.ts";
import type { Database } from "../storage/database.ts";
import { workRecord } from "../storage/records.ts";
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
    private readonly database: Database,
    private readonly store: WorkStore,
    private readonly failed: (error: unknown) => void,
  ) {
    this.saved = this.state;
    const soon = throttled(INTERVAL_MS, () => this.save());
    page.computer.events.on("frame", soon);
    page.preferences.events.on("change", soon);
    database.events.on("emptied", () => {
      this.saved = [];
      soon();
    });
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("pagehide", () => this.save());
  }

  save(): void {
    const { state } = this;
    if (state.every((part, index) => part === this.saved[index])) return;
    this.saved = state;
    const { computer, preferences } = this.page;
    if (hasWork(computer.work)) this.database.persist();
    this.store.autosave(workRecord(computer.work, computer.ramSize, preferences.all)).then(
      () => {
        this.failing = false;
      },
      (error: unknown) => {
        if (!this.failing) this.failed(error);
        this.failing = true;
        this.saved = [];
      },
    );
  }

  private get state(): unknown[] {
    const { computer, preferences } = this.page;
    return [computer.work, computer.ramSize, preferences.all];
  }
}
