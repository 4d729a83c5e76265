// The call stack, and the variables of one of its frames.
import { printable } from "../../../../firmware/text/cp850.ts";
import { shorten, withCommas } from "../../../../firmware/text/wording.ts";
import { button } from "../../page/widgets.ts";
import { element } from "../../view/dom.ts";
import type { Call, Scene, Variable } from "./session.ts";

const LONGEST_UNFOLDED = 40;

export class SceneView {
  private readonly calls = element("ol", { class: "calls", "aria-label": "Call stack" });
  private readonly variables = element("div", {
    class: "variables",
    role: "region",
    "aria-label": "Variables",
    tabindex: 0,
  });
  readonly element = element("div", { class: "scene" }, this.calls, this.variables);
  /** The values at the last stop, to mark those that have changed. */
  private before = new Map<string, string>();
  private shown = new Map<string, string>();
  private readonly unfolded = new Set<string>();

  /** `lineNow` turns a line of the session's text into one of the editor's. */
  constructor(
    private readonly lineNow: (line: number | undefined) => number | undefined,
    private readonly mark: (line: number | undefined) => void,
  ) {}

  show(scene: Scene | undefined): void {
    const hadFocus = this.element.contains(document.activeElement);
    this.calls.replaceChildren(...(scene?.calls ?? []).map((call, index) => this.item(scene as Scene, call, index)));
    if (hadFocus) (this.calls.querySelector("button") ?? this.variables).focus({ preventScroll: true });
    if (!scene) {
      this.variables.replaceChildren();
      return;
    }
    if (scene.deeper > 0) this.calls.append(element("li", { class: "faint" }, `and ${withCommas(scene.deeper)} more`));
    [this.before, this.shown] = [this.shown, new Map()];
    this.choose(scene, 0);
  }

  private item(scene: Scene, { title, line }: Call, index: number): HTMLElement {
    const now = this.lineNow(line);
    const label = printable(now === undefined ? title : `${title}, line ${now}`);
    const choose = (): void => {
      this.choose(scene, index);
      this.mark(line ?? scene.line);
    };
    return element("li", {}, button(label, choose));
  }

  private choose({ calls, globals, deeper }: Scene, index: number): void {
    for (const [at, it] of this.calls.querySelectorAll("button").entries())
      it.setAttribute("aria-pressed", String(at === index));
    const call: Call | undefined = calls[index];
    const hasBytes = [...globals, ...(call?.variables() ?? [])].some(({ bytes }) => bytes !== undefined);
    const groups = [
      this.group(call?.title ?? "", `${calls.length + deeper - index}`, call?.variables() ?? [], hasBytes),
      this.group(hasBytes ? "Globals" : "Variables", "", globals, hasBytes),
    ];
    const filled = groups.filter((group) => group !== undefined);
    this.variables.replaceChildren(filled.length > 0 ? element("table", {}, ...filled) : "No variable is set.");
  }

  private group(
    title: string,
    level: string,
    variables: readonly Variable[],
    hasBytes: boolean,
  ): HTMLElement | undefined {
    if (variables.length === 0) return undefined;
    const headings = [printable(title), "Value", ...(hasBytes ? ["Bytes"] : [])];
    const rows = variables.map((variable) => {
      const { name, value, bytes } = variable;
      const key = `${level} ${title} ${name}`;
      this.shown.set(key, value);
      const hasChanged = (this.before.get(key) ?? value) !== value;
      const cells = [printable(name), this.valueOf(variable, key), ...(bytes === undefined ? [] : [withCommas(bytes)])];
      return element("tr", { class: hasChanged && "changed" }, ...cells.map((cell) => element("td", {}, cell)));
    });
    return element(
      "tbody",
      {},
      element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))),
      ...rows,
    );
  }

  /** A long one is folded, and stays as it was left from one stop to the next. */
  private valueOf({ value, length }: Variable, key: string): Node | string {
    if (value.length <= LONGEST_UNFOLDED) return printable(value);
    const start = shorten(length === undefined ? value : `(${withCommas(length)}) ${value}`, LONGEST_UNFOLDED);
    const summary = element("summary", {}, printable(start));
    const folded = element("details", { open: this.unfolded.has(key) }, summary, printable(value));
    folded.ontoggle = (): unknown => (folded.open ? this.unfolded.add(key) : this.unfolded.delete(key));
    return folded;
  }
}
