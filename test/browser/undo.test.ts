import { expect, test } from "vitest";
import { SAMPLE_GUEST_WORK, SAMPLE_KEPT, SAMPLE_WORK } from "../web/samples/samples.ts";
import { describeInBrowser, eventually, type Tab } from "./support.ts";

const version = (value: number) => ["fn f()", `return ${value}`, "endfn"];
const earlierWork = (tab: Tab) =>
  tab.page.getByRole("region", { name: "Earlier work" }).locator("code").allTextContents();

describeInBrowser("losing nothing", (site) => {
  test("undo and Earlier work are one record, which outlasts a reload", async () => {
    const tab = await site.open();
    await tab.enter(...version(111), "save a", "erase a", ...version(222));
    await tab.sees("Replaced f()");
    await tab.hasStored("it was typed again");
    await tab.reload();
    await tab.click("Disk");
    await eventually(() => earlierWork(tab)).toEqual(["f()", "a.mon"]);
    await tab.click("Restore a.mon");
    await eventually(() => tab.stored("files")).toHaveProperty(["a.mon"]);
    await tab.enter("undo list", "undo", "f()");
    await tab.sees(/list\n1 +f\(\), from before it was typed again\n\$ undo\n.*\n111\n\$$/s);
    await tab.enter("while true", "endwhile");
    await tab.click("Restore f()");
    await tab.enter("f()");
    await tab.sees(/\n222\n\$$/);
  });

  test("a pasted script is kept as the top level, edited by number, and outlasts a reload", async () => {
    const tab = await site.open();
    await tab.paste("a := 6\nfn f()\nreturn 7\nendfn\nprintln(a * f())");
    await tab.sees(/^42\n.*keep\smakes/ms);
    await tab.enter("keep", "insert 1", "a := a * 2", "list");
    await tab.sees(/^02: a := a \* 2\n01: fn f.*^03: println/ms);
    await tab.hasStored("a := 6\\na := a * 2");
    await (await tab.reload()).enter("run", "undo", "run");
    await tab.sees(/^84\n.*^42\n\$$/ms);
  });

  test("a guest's definitions and a line that was not entered outlast a reload, and Reset", async () => {
    const tab = await site.open();
    await tab.enter("forth", ": cube DUP DUP * * ;");
    await tab.page.keyboard.insertText("3 cube");
    await tab.sees(/3 cube$/);
    await (await tab.reload()).sees(/forth> 3 cube$/);
    await tab.enter(" .");
    await tab.sees("27");
    await tab.click("Reset");
    await tab.enter("undo", "4 cube .");
    await tab.sees("64");
  });

  test("what was stored opens: a guest's prompt, an entry of the record, and the first release's earlier work", async () => {
    const visitor = await site.visitor();
    const setAside = { ...SAMPLE_WORK, reason: "new", draft: "" };
    await visitor.seed({ work: { mine: SAMPLE_GUEST_WORK, "kept-1": SAMPLE_KEPT, old: setAside } });
    const tab = await visitor.open();
    await tab.sees(/forth> 3 cube$/);
    await tab.enter(" .", "undo 2", "bye", "undo 2", 'type("notes.txt")', "twice(21)");
    await tab.sees(/27.*Remember\n\$ twice\(21\)\n42/s);
    expect(await tab.stored("work")).not.toHaveProperty("old");
  });

  test("it asks for persistent storage only once there is something to keep", async () => {
    const visitor = await site.visitor();
    await visitor.context.addInitScript(() => {
      if (isSecureContext) navigator.storage.persist = async () => Boolean(Object.assign(window, { asked: true }));
    });
    const tab = await visitor.open();
    const asked = () => tab.page.evaluate(() => "asked" in window);
    await tab.enter("12345");
    await tab.hasStored("12345");
    expect(await asked()).toBe(false);
    await tab.enter(...version(1));
    await eventually(asked).toBe(true);
  });

  test("a connection that the browser drops is opened again, and what it threw away is stored again", async () => {
    const visitor = await site.visitor();
    const tab = await visitor.open();
    await tab.enter(...version(1), "save a");
    await tab.sees("Saved a.mon");
    const session = await visitor.context.newCDPSession(tab.page);
    await session.send("Storage.clearDataForOrigin", {
      origin: new URL(visitor.url).origin,
      storageTypes: "indexeddb",
    });
    await tab.enter("save b");
    await tab.sees("Saved b.mon");
    await eventually(async () => Object.keys(await tab.stored("files"))).toEqual(["a.mon", "b.mon"]);
    await tab.hasStored("return 1");
  });
});
