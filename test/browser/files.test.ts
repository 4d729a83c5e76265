import { strFromU8, unzipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { describeInBrowser, eventually } from "./support.ts";

/** Each takes more than one line. All but Scotty, which has no strings, print "café" before 42. */
const PROGRAMS = [
  { extension: "mon", prompt: "", text: "x := 6 *\u00a07\nprintln(“café”, x)\n" },
  { extension: "rtn", prompt: "rottent", text: "#6\u00a0#7*\n“café” ! #10}\n" },
  { extension: "ff", prompt: "fflat", text: "6\u00a07 *\n‘café’ putc putc putc putc print\n" },
  { extension: "scotty", prompt: "scotty", text: "x = *\u00a06 7\n– x 0\n", prints: /^42$/m },
  { extension: "fth", prompt: "forth", text: "6\u00a07 *\n.” café” .\n" },
];

const FORMS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8 with a mark, CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16 and CR": (text) => iconv.encode(text.replaceAll("\n", "\r"), "utf-16be", { addBOM: true }),
  "Windows-1252, no last line end": (text) => iconv.encode(text.trimEnd(), "windows-1252"),
  "loose accents after a #! line": (text) => Buffer.from(`#!/usr/bin/env monotron\n${text.normalize("NFD")}`),
};

describeInBrowser("files", (site) => {
  test("a dropped file is listed, run, downloaded and removed, and replaced only when asked", async () => {
    const tab = await site.open();
    const name = "<b>é & co.mon";
    await tab.drop({ [name]: "println(111 * 2)", "photo.png": "\0\0", "huge.mon": "#".repeat(4 * 2 ** 20 + 1) });
    await tab.notice("photo.png is a binary file, not text. huge.mon is too large");
    await tab.click("Disk");
    await tab.click(`Run ${name}`);
    await tab.sees("222");
    for (const [answer, expected] of [
      ["Skip", "111"],
      ["Keep both", "111"],
      ["Replace", "333"],
    ]) {
      await tab.drop({ [name]: "println(333 * 2)" });
      await tab.click(answer);
      expect((await tab.download(`Download ${name}`)).bytes.toString()).toBe(`println(${expected} * 2)`);
    }
    await tab.click(`Remove ${name}`);
    await eventually(async () => Object.keys(await tab.stored("files"))).toEqual(["<b>é & co 2.mon"]);
    await tab.click("Undo");
    await eventually(() => tab.stored("files")).toHaveProperty([name]);
  });

  test("the whole disk goes out as a zip, and into another browser by the picker", async () => {
    const tab = await site.open();
    await tab.drop({ "one.mon": "println(5 * 5)", "two é.txt": "notes" });
    await tab.notice("Put 2 files");
    await tab.click("Disk");
    const { name, bytes } = await tab.download("Export");
    expect(strFromU8(unzipSync(bytes)["two é.txt"])).toBe("notes");

    const other = await site.open();
    await other.click("Disk");
    const [chooser] = await Promise.all([other.page.waitForEvent("filechooser"), other.click("Add files or a zip")]);
    await chooser.setFiles({ name, mimeType: "application/zip", buffer: bytes });
    await eventually(() => other.stored("files")).toEqual(await tab.stored("files"));
  });

  test("a program gives one result however it was saved, dropped or pasted", async () => {
    const tab = await site.open();
    let round = 0;
    const gives = async (result: RegExp, action: () => Promise<void>) => {
      await tab.enter("cls()", `println("Round ", ${++round})`);
      await tab.sees(`Round ${round}\n`);
      await action();
      await tab.sees(result);
      expect(await tab.screen()).not.toMatch(/Error|Warning/);
    };
    for (const { extension, prompt, text, prints = /^café ?42/m } of PROGRAMS) {
      const files = Object.values(FORMS).map((save, form) => [
        `déjà vu ${form}.${extension.toUpperCase()}`,
        save(text),
      ]);
      await tab.drop(Object.fromEntries(files));
      await eventually(() => tab.stored("files")).toHaveProperty([files[files.length - 1][0]]);
      for (const [name] of files) await gives(prints, () => tab.enter(`run("${name}")`));
      await gives(prints, async () => {
        if (prompt) await tab.enter(prompt);
        await tab.paste(`\ufeff#!/usr/bin/env monotron\r\n${text.normalize("NFD").trimEnd().replaceAll("\n", "\r\n")}`);
      });
      if (prompt) await tab.enter("bye");
    }
  });
});
