import { expect, test } from "vitest";
import { seriousFaults } from "./axe.ts";
import { EditorUser } from "./editor-user.ts";
import { describeInBrowser, eventually, PHONE } from "./support.ts";

const RUN = "ControlOrMeta+Enter";

describeInBrowser("the editor", (site) => {
  test("is fetched on first use, and a program is written, measured and run by keyboard alone", async () => {
    const visitor = await site.visitor();
    const fetched: string[] = [];
    const complaints: string[] = [];
    visitor.context.on("response", async (response) => {
      if (response.url().endsWith(".js")) fetched.push(await response.text().catch(() => ""));
    });
    visitor.context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    const tab = await visitor.open();
    const hasCodeMirror = () => fetched.some((script) => script.includes("cm-scroller"));
    expect(hasCodeMirror()).toBe(false);
    const user = new EditorUser(tab);
    await user.tabTo("Editor", "Shift+Tab");
    await user.press("Enter");
    await user.hasFocus();
    await eventually(hasCodeMirror).toBe(true);

    await user.type("fn twice(n)\nif n > 0\nnext_n := n * 2\nelse\nnext_n := 0\nendif\nreturn next_n\nendfn\nprintl");
    await user.sees(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)", "println(values...)");
    await eventually(() => user.press("Tab").then(() => user.texts(".cm-line"))).toContain("println");
    await user.type("(twice(21))");
    await user.holds(
      "fn twice(n)\n    if n > 0\n        next_n := n * 2\n    else\n        next_n := 0\n    endif\n    return next_n\nendfn\nprintln(twice(21))",
    );
    expect(await user.texts(".ink-keyword")).toEqual(["fn", "if", "else", "endif", "return", "endfn"]);
    await user.sees(".figures", /Program \d+ bytes.*Least RAM \d+ bytes.*Not yet run/);
    await user.press("Home", "ArrowRight", "F1");
    await user.sees(".help-card", "As print, then a new line");
    await user.press(RUN);
    await tab.sees(/^42$/m);
    await user.hasFocus();
    expect(await seriousFaults(tab)).toEqual([]);
    await user.press("Escape", "Shift+Tab");
    await user.hasFocus("button");
    await user.press("F6", "F6");
    await user.type("twice(4)\n");
    await tab.sees(/^8$/m);
    expect(complaints).toEqual([]);
  });

  test("shows mistakes as they are typed, changes in size, and the line of an error at run time", async () => {
    const tab = await site.open();
    const user = await EditorUser.at(tab, '# Sums\n\nprint "hi"\nx := (1');
    await user.sees(".status .problem", /^Line 3: .*print\("hi"\)/);
    await eventually(() => user.texts(".cm-lintRange-error")).toHaveLength(2);
    await user.replace("# Sums\n\nfn ratio(n)\nreturn 12 / n\nendfn\na := array_int(100)");
    await user.sees(".figures", /Least RAM/);
    await user.press("Backspace", "Backspace", "Backspace", "Backspace");
    await user.type("200)");
    await user.sees(".figures", /Least RAM \d+ bytes \(\+100\)/);
    await user.press(RUN);
    await user.sees(".standing", "In RAM");
    await tab.enter("ratio(0)");
    await user.sees(".failed-line", "return 12 / n");
    expect(await user.page.getAttribute(".failed-line", "data-failure")).toContain("zero");
    await user.page.focus(".cm-content");
    await user.press("End", "x");
    await user.sees(".cm-line", "return 12 / nx\nendfn");
    await user.replace("while true\nendwhile");
    await user.sees(".status", /Peak so far.*had not ended/s);
    await user.replace("name := input()");
    await user.sees(".status", /Peak so far.*waits for keys/s);
  });

  test("shades the lines that made the peak, and leads to the line of each saving", async () => {
    const tab = await site.open();
    const user = await EditorUser.at(tab, "# Flags\nflags := array_int(200)\nflags[7] := true\nlast := array_int(50)");
    await user.sees(".peak-3", "flags[7] := true");
    await user.sees(".advice", "save about 800 bytes");
    expect(await seriousFaults(tab)).toEqual([]);
    await user.press("Escape");
    await user.tabTo("line 2");
    await user.press("Enter", "ArrowDown", "Shift+End");
    await user.type("flags[7] := 1");
    await user.sees(".figures", /Least RAM \d+ bytes \(−800\)/);
    expect(await user.texts(".advice li")).toEqual([]);
  });

  test("follows the prompt, and asks when both have changed", async () => {
    const tab = await site.open();
    const user = await EditorUser.at(tab);
    await tab.enter("fn one()", "return 1", "endfn");
    await user.holds("fn one()\n    return 1\nendfn\n");
    await user.replace("println(5 * 5)");
    await tab.enter("fn two()", "return 2", "endfn");
    await user.page.waitForSelector(".conflict");
    await user.holds("println(5 * 5)");
    await user.press(RUN);
    await tab.click("Cancel");
    await tab.enter("one() + two()");
    await tab.sees(/^3$/m);
    await tab.click("Take the prompt's");
    await user.sees(".cm-content", "fn two()");
    await user.press("ControlOrMeta+z");
    await user.holds("println(5 * 5)");
    await user.press(RUN);
    await tab.sees(/^25$/m);
  });

  test("keeps through a reload a text that does not tokenise or fit, and shares it", async () => {
    const visitor = await site.visitor();
    const tab = await visitor.open("?ram=64");
    const long = `println("${"long ".repeat(20)}")`;
    let user = await EditorUser.at(tab, long);
    await user.press(RUN);
    await tab.notice(/out of memory for the program/i);
    await user.type("\nif (");
    user = await EditorUser.at(await tab.reload());
    await user.holds(`${long}\nif (`);
    await user.replace("println(7 * 11)");
    await tab.click("Share");
    const link = await tab.page.getByRole("textbox", { name: "Link" }).inputValue();
    await (await visitor.open(link.slice(link.indexOf("#")))).sees(/^77$/m);
  });

  test("makes, saves and runs a guest's file, and follows the disk", async () => {
    const tab = await site.open();
    let user = await EditorUser.at(tab);
    await tab.click("New file");
    await user.type("fib.fth\n");
    await user.sees("dialog [role=alert]", "A file named fib.fth is already on the disk");
    await user.press("ControlOrMeta+a");
    await user.type("cube.fth\n");
    await user.hasFocus();
    await user.type(": cube\nDUP DUP * *\n;\n3 cube . ( 27 )\nnonesuch");
    await user.holds(": cube\n  DUP DUP * *\n;\n3 cube . ( 27 )\nnonesuch");
    await user.sees(".status .problem", /Line 5: .*nonesuch/);
    await user.page.getByText("DUP", { exact: true }).first().hover();
    await user.sees(".help-card", "DUP ( a -- a a )");
    await user.press(RUN);
    await tab.sees(/^27/m);
    await user.sees(".failed-line", "nonesuch");
    await user.hasFocus();
    await user.type("\\ ");
    user = await EditorUser.at(await tab.reload());
    await user.sees(".ink-comment", "\\ nonesuch");
    await user.sees(".bytes-gutter", /\d/);
    await tab.drop({ "cube.fth": "1 .\r\n" });
    await tab.click("Replace");
    await user.holds("1 .\n");
  });

  test("takes keys with 5,000 lines, of which it draws only those in sight", async () => {
    const tab = await site.open("?ram=1M");
    const user = await EditorUser.at(tab);
    const lines = Array.from({ length: 5000 }, (_, index) => `total := ${index} + len("line")`);
    await tab.page.evaluate((text) => navigator.clipboard.writeText(text), lines.join("\n"));
    await user.press("ControlOrMeta+v");
    await user.type("\nprintln(total)");
    await user.sees(".figures", /Least RAM \d\d,\d+/);
    expect((await user.texts(".cm-line")).length).toBeLessThan(200);
    await user.press(RUN);
    await tab.sees(/^5003$/m);
  });

  test("is below the screen on a phone", async () => {
    const tab = await site.open("", PHONE);
    await tab.page.getByRole("button", { name: "Editor" }).tap();
    await tab.page.locator(".cm-content").tap();
    await tab.page.keyboard.insertText("println(9 * 9)");
    await tab.page.getByRole("button", { name: "Run", exact: true }).tap();
    await tab.sees(/^81$/m);
    const [screen, text] = await Promise.all([".screen", ".cm-editor"].map((it) => tab.page.locator(it).boundingBox()));
    expect(text.height).toBeGreaterThan(300);
    expect(text.y).toBeGreaterThan(screen.y + screen.height);
    expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  });
});
