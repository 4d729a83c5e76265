import { filesOn, programFile } from "../page/disk-panel.ts";
import type { Page } from "../page/page.ts";
import { element } from "../view/dom.ts";
import type { Job } from "./search/job.ts";

/** No file has an empty name. */
const IN_RAM = "";

/** The program that Start and Find least RAM act on: the one in RAM, or a file. */
export class Subject {
  readonly select = element("select");
  private listed = "";

  constructor(private readonly page: Page) {}

  get title(): string {
    return this.isFile ? this.select.value : "The program in RAM";
  }

  get isFile(): boolean {
    return this.select.value !== IN_RAM;
  }

  get isEmpty(): boolean {
    return !this.isFile && this.page.computer.work.program === "";
  }

  readonly refresh = (): void => {
    const { board, firmware } = this.page.computer.machine;
    const files = board.disk.list().filter(({ name }) => firmware.languageFor(name));
    const listed = JSON.stringify(files.map(({ name, inRom }) => [name, inRom]));
    if (listed === this.listed) return;
    this.listed = listed;
    const group = (label: string, inRom: boolean): HTMLElement[] => {
      const options = files.filter((file) => Boolean(file.inRom) === inRom).map(({ name }) => new Option(name, name));
      return options.length > 0 ? [element("optgroup", { label }, ...options)] : [];
    };
    const { value } = this.select;
    this.select.replaceChildren(
      new Option("The one in RAM", IN_RAM),
      ...group("Your files", false),
      ...group("In ROM", true),
    );
    this.select.value = files.some(({ name }) => name === value) ? value : IN_RAM;
  };

  /** Restarts the machine with it, and pauses before its first step. */
  startPaused(): void {
    const { computer } = this.page;
    if (!this.isFile) {
      computer.replaceWork({ ...computer.work, draft: "" });
      computer.type("RUN\n");
    } else computer.runFile(this.select.value);
    computer.step(0);
  }

  job(): Job {
    const files = filesOn(this.page.disk);
    const { tokens } = this.page.computer.machine.board.settings;
    if (this.isFile) return { file: this.select.value, files, tokens };
    const { name } = programFile(this.page);
    return {
      file: name,
      tokens,
      files: [...files, { name, bytes: new TextEncoder().encode(this.page.computer.work.program) }],
    };
  }
}
