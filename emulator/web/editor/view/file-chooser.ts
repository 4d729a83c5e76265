// The list of what can be edited, and the dialog that makes a new file.
import { ProgramError } from "../../../../firmware/board/errors.ts";
import type { Computer } from "../../computer/computer.ts";
import { button, labelledSelect, sentence, showDialog } from "../../page/widgets.ts";
import { diskName } from "../../storage/file-names.ts";
import { element } from "../../view/dom.ts";
import type { Shelf } from "../model/shelf.ts";

/** No file has an empty name. */
const IN_RAM = "";

export class FileChooser {
  readonly select = element("select", { "aria-label": "Text to edit" });
  private listed = "";

  constructor(
    private readonly computer: Computer,
    private readonly shelf: Shelf,
    picked: () => void,
  ) {
    // Arrow keys choose each file that they pass, and must keep the focus.
    let isByPointer = false;
    for (const type of ["pointerdown", "keydown"]) {
      this.select.addEventListener(type, () => {
        isByPointer = type === "pointerdown";
      });
    }
    this.select.addEventListener("change", () => {
      shelf.open(this.select.value || undefined);
      if (isByPointer) picked();
    });
  }

  refresh(): void {
    const { file } = this.shelf.current;
    const { board, firmware } = this.computer.machine;
    const isImage = (name: string): boolean =>
      firmware.languageFor(name)?.machineCode?.isMeant(board.disk.read(name) ?? new Uint8Array()) ?? false;
    const files = board.disk.list().flatMap(({ name, inRom = false }) => (isImage(name) ? [] : [{ name, inRom }]));
    if (file !== undefined && !files.some(({ name }) => name === file)) files.unshift({ name: file, inRom: false });
    const listed = JSON.stringify(files);
    if (listed !== this.listed) {
      const groups = Object.entries({ "Your files": false, "In ROM": true }).map(([label, inRom]) =>
        element(
          "optgroup",
          { label },
          ...files.filter((it) => it.inRom === inRom).map(({ name }) => new Option(name, name)),
        ),
      );
      this.select.replaceChildren(new Option("The program in RAM", IN_RAM), ...groups.filter((it) => it.firstChild));
    }
    this.listed = listed;
    this.select.value = file ?? IN_RAM;
  }

  /** Settles when the dialog has closed. */
  askForNewFile(): Promise<unknown> {
    const { firmware, board } = this.computer.machine;
    const field = element("input", { type: "text", "aria-label": "Name", spellcheck: "false", autocapitalize: "off" });
    const kinds = firmware.programs
      .filter(({ machineCode }) => !machineCode)
      .map(({ title, extensions }) => new Option(title, extensions[0]));
    const language = element("select", {}, ...kinds);
    const refusal = element("p", { role: "alert" });
    const create = (): void => {
      try {
        const typed = diskName(field.value.trim());
        const name = /\.[^./]+$/.test(typed) ? typed : typed + language.value;
        if (board.disk.read(name)) throw new ProgramError(`a file named ${name} is already on the disk`);
        this.shelf.create(name);
        dialog.close();
      } catch (error) {
        if (!(error instanceof ProgramError)) throw error;
        refusal.textContent = sentence(error.message);
      }
    };
    const name = element("label", { class: "choice" }, element("span", {}, "Name"), field);
    const buttons = [button("Cancel", () => dialog.close()), button("Create", create)];
    const dialog = showDialog("New file", [name, labelledSelect("Language", language), refusal], buttons);
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      create();
    });
    field.focus();
    return new Promise((resolve) => dialog.addEventListener("close", resolve));
  }
}
