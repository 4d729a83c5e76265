import type { CodeToken } from "../../../../firmware/system/program.ts";
import { printable } from "../../../../firmware/text/cp850.ts";
import { hexPairs, plural, shorten, withCommas } from "../../../../firmware/text/wording.ts";
import { button } from "../../page/widgets.ts";
import { element } from "../../view/dom.ts";
import { type CodeLine, codeChecksum, listingOf } from "../model/listing.ts";
import { type Reading, unlessDamaged } from "../model/reading.ts";
import { scroller } from "./parts.ts";

const TOKENS_AT_A_TIME = 1500;
const TOKENS_AHEAD = 200;
const BYTES_SHOWN = 12;
const NAME_WIDTH = 32;
const TEXT_WIDTH = 400;

interface Row {
  readonly line: CodeLine;
  /** All that the element shows: a row with the same is used again. */
  readonly key: string;
  readonly element: HTMLElement;
}

/** Each line of the program with its size and its tokens, and a mark on the one that is running. */
export class ListingView {
  private readonly body = element("div");
  private readonly more = button("Show more", () => this.showMore());
  readonly element = scroller("Listing", "listing", this.body, this.more);
  private rows: Row[] = [];
  private marked: Element[] = [];
  private limit = TOKENS_AT_A_TIME;
  private listed = "";
  private followed?: number;

  constructor(private readonly changed: () => void) {}

  /** With `follow`, the running line is scrolled to. */
  show(reading: Reading, follow: boolean): void {
    const { firmware } = reading.machine;
    const code = unlessDamaged(() => firmware.code());
    const running = reading.isRunning ? (code?.running ?? 0) : 0;
    let tokens = code?.tokens ?? [];
    // Machine code is long, and some of it is taken for data until it runs.
    const isMissing = (): boolean => !this.rows.some(({ line }) => line.start === running);
    if (follow && running !== this.followed && running !== 0 && firmware.machineCode && isMissing()) {
      const all = [...tokens];
      this.limit = Math.max(this.limit, all.findIndex(({ end }) => end > running) + TOKENS_AHEAD);
      this.listed = "";
      tokens = all;
    }
    const version = `${reading.language} ${codeChecksum(reading)} ${this.limit}`;
    if (version !== this.listed) this.list(reading, tokens);
    this.listed = version;
    const row = this.mark(running);
    if (row && follow && running !== this.followed) this.reveal(row);
    this.followed = follow ? running : undefined;
  }

  followAgain(): void {
    this.followed = undefined;
  }

  private showMore(): void {
    this.limit += TOKENS_AT_A_TIME;
    this.element.focus();
    this.changed();
  }

  private list({ machine }: Reading, tokens: Iterable<CodeToken>): void {
    const listing = unlessDamaged(() => listingOf(tokens, this.limit));
    const lines = listing?.lines ?? [];
    const { bytes } = machine.ram;
    const old = new Map(this.rows.map((row) => [row.key, row.element]));
    const hasGrown = lines.length === this.rows.length + 1;
    let added: HTMLElement | undefined;
    this.rows = lines.map((line) => {
      const shown = line.tokens.map((token) => `${token.name} ${hexOf(bytes, token)}`);
      const key = JSON.stringify([line.part, line.line, line.text, line.end - line.start, shown]);
      const kept = old.get(key);
      old.delete(key);
      const made = kept ?? lineElement(bytes, line);
      if (!kept) added ??= made;
      return { line, key, element: made };
    });
    const empty = listing ? "No code is in RAM. Type a function, or start a file." : "The code in RAM is damaged.";
    this.body.replaceChildren(
      ...(lines.length > 0 ? withHeadings(this.rows) : [element("p", { class: "faint" }, empty)]),
    );
    this.more.hidden = !listing?.isCut;
    if (hasGrown && added) this.reveal(added);
  }

  private mark(offset: number): HTMLElement | undefined {
    const row = this.rows.find(({ line }) => offset >= line.start && offset < line.end);
    const token = row?.element.querySelectorAll(".token")[row.line.tokens.findIndex(({ end }) => offset < end)];
    for (const part of this.marked) part.removeAttribute("aria-current");
    this.marked = row && token ? [row.element, token] : [];
    for (const part of this.marked) part.setAttribute("aria-current", "step");
    return row?.element;
  }

  /** Scrolls the listing alone: `scrollIntoView` would move the page as well. */
  private reveal({ offsetTop, offsetHeight }: HTMLElement): void {
    const { scrollTop, clientHeight } = this.element;
    if (offsetTop >= scrollTop && offsetTop + offsetHeight <= scrollTop + clientHeight) return;
    this.element.scrollTop = offsetTop - Math.max(clientHeight - offsetHeight, 0) / 2;
  }
}

function hexOf(bytes: Uint8Array, { start, end }: CodeToken): string {
  const shown = hexPairs(bytes.subarray(start, Math.min(end, start + BYTES_SHOWN)));
  return end - start > BYTES_SHOWN ? `${shown} +${withCommas(end - start - BYTES_SHOWN)}` : shown;
}

function explanation({ remark, plainSize }: CodeToken): string {
  return remark === undefined
    ? ""
    : `A short token: ${remark}. Plain, it would take ${plural(plainSize ?? 0, "byte")}.`;
}

function plainSizeOf(tokens: readonly CodeToken[]): number {
  return tokens.reduce((sum, { plainSize, start, end }) => sum + (plainSize ?? end - start), 0);
}

function lineElement(bytes: Uint8Array, { line, text, tokens, start, end }: CodeLine): HTMLElement {
  const chips = tokens.map((token) => {
    const name = element("i", {}, shorten(printable(token.name), NAME_WIDTH));
    return element(
      "span",
      { class: "token", title: explanation(token) },
      name,
      element("span", {}, hexOf(bytes, token)),
    );
  });
  return element(
    "div",
    { class: "line" },
    element("span", { class: "number" }, String(line ?? "")),
    element("code", {}, shorten(printable(text), TEXT_WIDTH)),
    element("b", {}, withCommas(end - start), element("span", { class: "unseen" }, " bytes")),
    element("div", { class: "tokens" }, ...chips),
  );
}

function withHeadings(rows: readonly Row[]): HTMLElement[] {
  const sizes = new Map<string, number>();
  for (const { line } of rows) sizes.set(line.part, (sizes.get(line.part) ?? 0) + line.end - line.start);
  const plainSizes = new Map<string, number>();
  for (const { line } of rows) plainSizes.set(line.part, (plainSizes.get(line.part) ?? 0) + plainSizeOf(line.tokens));
  return rows.flatMap(({ line: { part }, element: row }, index) => {
    if (part === rows[index - 1]?.line.part) return [row];
    const [actual, plain] = [sizes.get(part) ?? 0, plainSizes.get(part) ?? 0];
    const ifPlain = plain === actual ? "" : `, ${plain === 0 ? "none" : withCommas(plain)} in plain tokens`;
    const size = element("small", {}, `${plural(actual, "byte")} in all${ifPlain}`);
    return [element("h4", {}, element("span", {}, printable(part)), size), row];
  });
}
