import { expect, test } from "vitest";
import { seriousFaults } from "./axe.ts";
import { EditorUser } from "./editor-user.ts";
import { describeInBrowser, eventually } from "./support.ts";

const MEAN = `fn mean(scores)
total := sum(scores)
return total / len(scores)
endfn
# Two classes
println(mean([4, 6]))
println(mean([]))`;

describeInBrowser("the debugger", (site) => {
  async function step(user: EditorUser, key: string, line: number) {
    await user.press(key);
    await user.sees(".news", `Paused at line ${line}.`);
  }

  test("finds a fault by keyboard alone", async () => {
    const tab = await site.open();
    const user = await EditorUser.at(tab, MEAN);
    await step(user, "F8", 6);
    await user.sees(".current-line", "println(mean([4, 6]))");
    await step(user, "F11", 2);
    await step(user, "F10", 3);
    expect(await user.texts(".variables td")).toEqual(["scores", "[4, 6]", "18", "total", "10", "5"]);
    await step(user, "Shift+F11", 7);
    await tab.sees(/^5$/m);
    await step(user, "Shift+F10", 3);
    await tab.sees(/RUN$/);

    await user.press("F8");
    await user.sees(".news", /Failed at line 3: .*zero/);
    await user.sees(".failed-line", "return total");
    expect(await user.texts(".calls button")).toEqual(["mean(), line 3", "the top level, line 7"]);
    await user.sees(".variables", "scores[]");
    expect(await seriousFaults(tab)).toEqual([]);
    await user.hasFocus();
    await user.press("Escape");
    await user.tabTo("the top level, line 7");
    await user.press("Enter");
    await user.sees(".current-line", "println(mean([]))");
    await user.tabTo("Back", "Shift+Tab");
    await step(user, "Enter", 3);
    await step(user, "Enter", 2);
    await user.press("Shift+F8");
    await user.hasFocus();
    expect(await user.texts(".current-line")).toEqual([]);
    await tab.enter("mean([8])");
    await tab.sees(/^8$/m);
  });

  test("Run stops at breakpoints, which keep to their lines through edits", async () => {
    const tab = await site.open();
    const user = await EditorUser.at(tab, `name := input("Who? ")\n${MEAN}`);
    await user.goToLine(3);
    await user.press("F9", "Home", "Enter", "ControlOrMeta+Enter");
    await user.sees(".news", "Waiting for a key.");
    await user.type("Ada\n");
    await user.sees(".news", "Paused at line 4.");
    await user.sees(".variables", 'name"Ada"9');
    // An edit above moves the line, and the run that has begun follows it.
    await user.page.focus(".cm-content");
    await user.press("ControlOrMeta+Home", "Enter");
    const { y } = await user.page.locator(".cm-line", { hasText: "println(mean([]))" }).boundingBox();
    const { x } = await user.page.locator(".breakpoint-gutter").boundingBox();
    await user.page.mouse.click(x + 8, y + 8);
    await step(user, "F8", 10);
    await user.goToLine(5);
    await user.press("ControlOrMeta+Shift+k");
    await eventually(() => user.texts(".breakpoint")).toHaveLength(1);
    await tab.click("Reset");
    await user.page.waitForSelector(".debugger", { state: "hidden" });
  });

  test("marks a guest's line as it is stepped, and lets it run on when the editor closes", async () => {
    const tab = await site.open();
    await tab.drop({ "two.ff": "one: 1 ;\ntwo:\n one one + ;\ntwo 40 + ." });
    const user = await EditorUser.at(tab);
    await user.page.getByLabel("Text to edit").selectOption("two.ff");
    await tab.click("Debug");
    await user.sees(".current-line", "two 40");
    await tab.click("Step");
    await user.sees(".current-line", "one one +");
    await tab.click("Close Editor");
    await tab.sees("42");
  });
});
