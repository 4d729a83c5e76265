import { SYSTEM_SIZE } from "../../../../firmware/board/memory-map.ts";
import type { Usage } from "../../../../firmware/memory/regions.ts";
import { withCommas } from "../../../../firmware/text/wording.ts";
import { element, setText } from "../../view/dom.ts";
import { type Reading, SYSTEM_AREA } from "../model/reading.ts";
import { type Inks, KIND_ORDER } from "./inks.ts";

/** Each owner's pattern and bytes. Pressing one picks it out on the maps. */
export class Legend {
  readonly element = element("ul", { class: "legend", "aria-label": "Legend" });
  picked?: string;
  /** An owner stays listed at 0 bytes, so that rows do not jump about as a program runs. */
  private readonly rows = new Map<string, HTMLButtonElement>();
  private language = "";
  private machine?: Reading["machine"];

  constructor(
    private readonly inks: Inks,
    private readonly changed: () => void,
  ) {}

  show({ usage, language, machine }: Reading): void {
    if (language !== this.language || machine !== this.machine) {
      this.rows.clear();
      this.element.replaceChildren();
      this.picked = undefined;
      this.language = language;
      this.machine = machine;
    }
    const shares: Usage[] = [{ kind: "system", name: SYSTEM_AREA, bytes: SYSTEM_SIZE }, ...usage];
    for (const share of shares) if (!this.rows.has(share.name)) this.add(share);
    for (const [name, row] of this.rows) {
      setText(row.children[2], withCommas(shares.find((share) => share.name === name)?.bytes ?? 0));
      row.setAttribute("aria-pressed", String(name === this.picked));
    }
  }

  private add(share: Usage): void {
    const { name, kind } = share;
    const row = element(
      "button",
      { type: "button", title: name },
      this.inks.swatch(share),
      element("span", {}, name),
      element("b"),
    );
    row.addEventListener("click", () => {
      this.picked = this.picked === name ? undefined : name;
      this.changed();
    });
    this.rows.set(name, row);
    const rank = KIND_ORDER.indexOf(kind);
    const next = [...this.element.querySelectorAll("li")].find(({ dataset }) => Number(dataset.rank) > rank);
    this.element.insertBefore(element("li", { "data-rank": rank }, row), next ?? null);
  }
}
