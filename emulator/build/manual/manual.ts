// The site's manual: a page for each of the docs, wherever it is among them, and a page of contents.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { filesIn, writeInto } from "../files.ts";
import { type Chapter, chapterOf, escapeHtml, SDK } from "./markdown.ts";

const TEMPLATE = "emulator/web/manual/template.html";
const TOP_FOLDER = ".";

export function buildManual(site: string, docs = "docs"): void {
  const folder = join(site, "manual");
  const files = filesIn(docs);
  const chapters: Chapter[] = [];
  for (const file of inReadingOrder(files)) {
    const content = readFileSync(join(docs, file));
    if (file.endsWith(".md")) chapters.push(chapterOf(file, content.toString(), files));
    else writeInto(folder, file, content);
  }
  for (const file of filesIn(SDK)) writeInto(join(site, SDK), file, readFileSync(join(SDK, file)));
  const contents = `<h1>The Monotron manual</h1>\n${listOf(chapters, contentsEntry)}`;
  for (const chapter of [{ file: "index.html", title: "Contents", summary: "", html: contents }, ...chapters]) {
    writeInto(folder, chapter.file, pageOf(chapter, chapters));
  }
}

/** As the README lists them, and then the rest. */
function inReadingOrder(files: readonly string[]): string[] {
  const readme = readFileSync("README.md", "utf8");
  // Its table of pages is at its end, after any mention in passing.
  const place = (file: string): number => readme.lastIndexOf(`docs/${file}`) >>> 0;
  return files.toSorted((a, b) => place(a) - place(b));
}

function pageOf(shown: Chapter, chapters: readonly Chapter[]): string {
  const up = "../".repeat(shown.file.split("/").length - 1);
  const link = ({ file, title }: Chapter): string =>
    `<a href="${escapeHtml(up + file)}"${file === shown.file ? ' aria-current="page"' : ""}>${escapeHtml(title)}</a>`;
  const fields: Record<string, string> = {
    site: `${up}..`,
    title: escapeHtml(shown.title),
    pages: listOf(chapters, link),
    text: shown.html,
  };
  return readFileSync(TEMPLATE, "utf8").replace(/\[\[(\w+)\]\]/g, (_, name: string) => fields[name]);
}

function contentsEntry({ file, title, summary }: Chapter): string {
  return `<a href="${escapeHtml(file)}">${escapeHtml(title)}</a> <span class="faint">${escapeHtml(summary)}</span>`;
}

/** Under a heading for each folder. */
function listOf(chapters: readonly Chapter[], entry: (chapter: Chapter) => string): string {
  const folderOf = ({ file }: Chapter): string => posix.dirname(file);
  const lists = [...new Set([TOP_FOLDER, ...chapters.map(folderOf)])].map((folder) => {
    const items = chapters.filter((chapter) => folderOf(chapter) === folder).map((item) => `<li>${entry(item)}</li>`);
    const heading = folder === TOP_FOLDER ? "" : `<h2 class="folder">${escapeHtml(folder)}</h2>`;
    return `${heading}<ul class="pages">${items.join("")}</ul>`;
  });
  return lists.join("\n");
}
