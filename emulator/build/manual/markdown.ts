// One of the docs as HTML.
import { posix } from "node:path";
import { Marked, Renderer, type Token, type Tokens } from "marked";
import { exampleOf } from "./examples.ts";

const ELSEWHERE = /^(?:[a-z]+:|#)/;
const ROM_DISK = "../roms/disk/";
/** The site has this folder of the repository, beside the manual's. */
export const SDK = "sdk";

export interface Chapter {
  /** Its page's place in the manual's folder. */
  readonly file: string;
  readonly title: string;
  /** Its first sentence, as plain text. */
  readonly summary: string;
  readonly html: string;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `file` is its place in docs/, and `files` is everything there. */
export function chapterOf(file: string, markdown: string, files: readonly string[]): Chapter {
  const anchors: string[] = [];
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }): string {
        const anchor = anchorOf(plainText(tokens));
        const earlier = anchors.filter((other) => other === anchor).length;
        anchors.push(anchor);
        return `<h${depth} id="${anchor}${earlier ? `-${earlier}` : ""}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }): string {
        const [address, text] = [addressOf(href, file, files), this.parser.parseInline(tokens)];
        return address === undefined ? text : `<a href="${escapeHtml(address)}">${text}</a>`;
      },
      code({ text, lang = "" }): string {
        const block = `<pre tabindex="0"><code>${escapeHtml(text)}</code></pre>`;
        const example = exampleOf(text, lang.split(" ")[0], posix.basename(file, ".md"));
        return example ? `<div data-example="${escapeHtml(JSON.stringify(example))}">${block}</div>\n` : block;
      },
      table(table): string {
        return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, table)}</div>\n`;
      },
      html: ({ text }): string => escapeHtml(text.replace(/<!--.*?-->/gs, "")),
    },
  });
  const tokens = marked.lexer(markdown);
  const first = (type: string): string => plainText(tokens.filter((token) => token.type === type).slice(0, 1));
  const [summary] = first("paragraph").split(/(?<=[.:])\s/);
  return { file: pageOf(file), title: first("heading") || file, summary, html: marked.parser(tokens) };
}

function pageOf(file: string): string {
  return file.replace(/\.md(?=#|$)/, ".html");
}

/** Undefined for a file of the repository that the site does not have. */
function addressOf(href: string, from: string, files: readonly string[]): string | undefined {
  if (ELSEWHERE.test(href)) return href;
  const folder = posix.dirname(from);
  const target = posix.join(folder, href.split("#")[0]);
  if (files.includes(target)) return pageOf(href);
  if (target.startsWith(`../${SDK}/`)) return href;
  if (!target.startsWith(ROM_DISK) || target === ROM_DISK) return undefined;
  return `${posix.relative(`/site/manual/${folder}`, "/site")}/?run=${target.slice(ROM_DISK.length)}`;
}

/** As GitHub names a heading, so that one link serves both. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function plainText(tokens: readonly Token[]): string {
  return tokens.map((token: Tokens.Generic) => (token.tokens ? plainText(token.tokens) : (token.text ?? ""))).join("");
}
