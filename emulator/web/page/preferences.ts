import mitt, { type Emitter } from "mitt";
import type { Settings } from "../storage/records.ts";

/** The settings that the autosave remembers. Stored values may be anything, so each reader checks its own. */
export class Preferences {
  readonly events: Emitter<{ change: undefined }> = mitt<{ change: undefined }>();
  private values: Settings = {};

  /** The same object until it changes. */
  get all(): Settings {
    return this.values;
  }

  update(changes: Settings): void {
    this.values = { ...this.values, ...changes };
    this.events.emit("change");
  }
}
