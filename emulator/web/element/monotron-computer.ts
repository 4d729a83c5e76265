// <monotron-computer>: a scratch machine in any page. docs/embedding.md describes it.
import { ProgramError } from "../../../firmware/board/errors.ts";
import { MemoryDisk } from "../../machine/disks.ts";
import { Computer } from "../computer/computer.ts";
import { downloadKit, type KitDownload } from "../view/canvaskit.ts";
import { ComputerView } from "../view/computer-view.ts";
import { element } from "../view/dom.ts";
import { readOptions, readProgram } from "./attributes.ts";

/** Put in by the build. */
declare const ELEMENT_STYLES: string;

const TAG = "monotron-computer";
const RESTARTING = ["src", "run", "language", "ram", "seed"];
const LIVE = ["speed", "crt", "muted"];

let shared: { display: KitDownload; styles: CSSStyleSheet } | undefined;

function sharedParts(): NonNullable<typeof shared> {
  if (!shared) {
    shared = { display: downloadKit(new URL("./canvaskit.wasm", import.meta.url)), styles: new CSSStyleSheet() };
    shared.styles.replaceSync(ELEMENT_STYLES);
  }
  return shared;
}

/** A server that renders pages may import this too, and has no DOM. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

export class MonotronComputer extends Base {
  static readonly observedAttributes: readonly string[] = [...RESTARTING, ...LIVE];
  private readonly root = this.attachShadow({ mode: "open" });
  private readonly problem = element("p", { class: "problem", role: "alert" });
  private running?: { computer: Computer; view: ComputerView };
  private needsRestart = false;

  constructor() {
    super();
    // The page around it cannot see that these come from a text field, and would take them for its shortcuts.
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.root.addEventListener(type, (event) => event.stopPropagation());
    }
  }

  /** The 36 rows, without the blank ones at the end. */
  get screenText(): string {
    return this.running?.computer.machine.screen.rows().join("\n").trimEnd() ?? "";
  }

  /** `\n` is Enter. Text that comes before the machine has started is held for it. */
  type(text: string): void {
    this.settle();
    this.running?.computer.type(text);
  }

  break(): void {
    this.running?.computer.break();
  }

  /** Starts again, with an empty disk and the program as it is given now. */
  restart(): void {
    this.needsRestart = true;
    this.settle();
  }

  override focus(): void {
    this.settle();
    this.running?.view.focus();
  }

  connectedCallback(): void {
    this.settleSoon();
  }

  disconnectedCallback(): void {
    this.settleSoon();
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    this.needsRestart ||= RESTARTING.includes(name) && before !== after;
    this.settleSoon();
  }

  /** Later, so that several changes make one restart, and a move within the page makes none. */
  private settleSoon(): void {
    queueMicrotask(() => this.settle());
  }

  private settle(): void {
    const hadFocus = this.root.activeElement !== null;
    if (this.needsRestart || !this.isConnected) this.switchOff();
    this.needsRestart = false;
    if (!this.isConnected) return;
    if (!this.running) {
      this.running = this.switchOn();
      if (hadFocus) this.running.view.focus();
    }
    const { computer, view } = this.running;
    computer.speed = this.getAttribute("speed") === "period" ? "period" : "turbo";
    view.setCrt(this.hasAttribute("crt"));
    view.setMuted(this.hasAttribute("muted"));
  }

  private switchOn(): { computer: Computer; view: ComputerView } {
    const { display, styles } = sharedParts();
    const disk = new MemoryDisk();
    const computer = new Computer({ disk });
    // A page has only a few WebGL contexts to give, and they are its own.
    const view = new ComputerView(computer, display, { webGl: false });
    this.root.adoptedStyleSheets = [styles];
    this.problem.textContent = "";
    this.root.replaceChildren(view.element, this.problem);
    computer.events.on("warning", (text) => this.complain(text));
    computer.machineEvents.on("output", (text) => this.send("output", text));
    computer.machineEvents.on("diagnostic", ({ kind, message, line }) => {
      this.send("diagnostic", { kind, message, line });
    });
    void this.start(computer, disk);
    return { computer, view };
  }

  private async start(computer: Computer, disk: MemoryDisk): Promise<void> {
    const isCurrent = (): boolean => this.running?.computer === computer;
    try {
      await documentParsed();
      const { ram, seed } = readOptions(this);
      const program = await readProgram(this, computer.machine);
      if (!isCurrent()) return;
      if (program) {
        disk.write(program.name, program.bytes);
        computer.switchOnWithFile(program.name, ram, seed);
        // The program is what the reader came for, not the boot screen.
        computer.machine.firmware.system.console.clear();
      } else computer.switchOn(undefined, ram, seed);
      this.send("ready");
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      if (!isCurrent()) return;
      computer.switchOn();
      this.complain(error.message);
    }
  }

  private switchOff(): void {
    this.running?.computer.pause();
    this.running?.view.dispose();
    this.running = undefined;
    this.root.replaceChildren();
  }

  private complain(message: string): void {
    this.problem.textContent = `Monotron: ${message}.`;
    this.send("problem", message);
  }

  /** Later, because the machine is in mid-slice, and a listener may well type or break. */
  private send(type: string, detail?: unknown): void {
    queueMicrotask(() => this.dispatchEvent(new CustomEvent(type, { detail })));
  }
}

/** Until then, the text inside an element may be only part of it. */
function documentParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
}

if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, MonotronComputer);

declare global {
  interface HTMLElementTagNameMap {
    "monotron-computer": MonotronComputer;
  }
}
