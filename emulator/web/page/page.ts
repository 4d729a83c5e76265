import type { Computer } from "../computer/computer.ts";
import type { StoredDisk } from "../storage/stored-disk.ts";
import type { KitDownload } from "../view/canvaskit.ts";
import type { ComputerView } from "../view/computer-view.ts";
import type { Layout } from "./layout.ts";
import type { Notices } from "./notices.ts";
import type { Preferences } from "./preferences.ts";

/** What main.ts hands to each part of the page. */
export interface Page {
  readonly computer: Computer;
  readonly view: ComputerView;
  readonly disk: StoredDisk;
  readonly display: KitDownload;
  readonly layout: Layout;
  readonly notices: Notices;
  readonly preferences: Preferences;
  /** While the editor is open: its text as it stands. The program in RAM has no `file`. */
  edited?: () => { file?: string; text: string };
}
