import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { committed } from "../languages/arm/support.ts";
import { describeInBrowser, eventually } from "./support.ts";

const TINY = committed("tiny.bin");

describeInBrowser("applications", (site) => {
  test("one is dropped, run, stored, zipped and shared; other binaries are refused", async () => {
    const tab = await site.open();
    await tab.drop({ "tiny.bin": TINY, "data.bin": "\0\0\0\0", "tiny.elf": "\x7fELF\0" });
    await tab.notice(/data.bin is not a Monotron application.*objcopy -O binary tiny.elf tiny.bin/);
    await tab.click("Run");
    await tab.paste("100\n1000\n");
    await tab.sees(">100\n25\n>1000\n168\n>");

    await eventually(() => tab.stored("files")).toHaveProperty(["tiny.bin"]);
    await tab.reload();
    await tab.click("Disk");
    expect(unzipSync((await tab.download("Export")).bytes)).toEqual({ "tiny.bin": TINY });
    await tab.click("Share");
    await tab.page.getByLabel("Program", { exact: true }).selectOption("tiny.bin");
    await tab.click("Copy link");
    await tab.notice("Copied the link");
    const visitor = await site.open(new URL(await tab.clipboard()).hash);
    await visitor.enter("10", "");
    await visitor.sees(/>10\n4\n>\n+Result: 7/);
  });

  test("one that polls takes a paste whole, and Esc is Break only the third time", async () => {
    const tab = await site.open();
    await tab.drop({ "basic.zip": zipSync({ "BASIC.BIN": committed("six502-timed.bin") }) });
    await tab.click("Run");
    await tab.paste("one\ntwo\n");
    await tab.sees("!ne\n!wo");
    for (const key of ["Escape", "Control+c", "x", "Escape", "Escape"]) await tab.page.keyboard.press(key);
    await tab.sees("!wo\nx");
    expect(await tab.screen()).not.toContain("Break");
    await tab.page.keyboard.press("Escape");
    await tab.sees(/Break\n {2}in .*BASIC.BIN/s);
  });

  test("the element runs one, under a policy that forbids translation", async () => {
    const { folder, headers } = site.server;
    headers["content-security-policy"] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
    writeFileSync(join(folder, "workout.bin"), committed("workout.bin"));
    const body = '<script type="module" src="monotron-computer.js"></script><monotron-computer src="workout.bin">';
    writeFileSync(join(folder, "host.html"), `<!doctype html><meta charset="utf-8"><body>${body}`);
    const { context, url } = await site.visitor();
    const page = await context.newPage();
    await page.goto(`${url}host.html`);
    await eventually(() => page.$eval("monotron-computer", (it) => it.screenText ?? "")).toContain("tangle 4225");
  });

  test("the lab steps by instruction, and shows the registers and the disassembly", async () => {
    const tab = await site.open("", { viewport: { width: 1280, height: 900 } });
    await tab.drop({ "workout.bin": committed("workout.bin") });
    await tab.click("Lab");
    await tab.page.getByRole("combobox", { name: "Program" }).selectOption("workout.bin");
    await tab.click("Start paused");
    await tab.page.getByRole("tab", { name: "Program" }).click();
    await tab.click("Instruction");
    const running = () => tab.page.textContent(".line[aria-current] code");
    await eventually(running).toMatch(/^2000\w{4} {2}\w+ /);
    const before = Number.parseInt(await running(), 16);
    await tab.click("Instruction");
    await eventually(async () => Number.parseInt(await running(), 16) - before).toSatisfy(
      (size) => size === 2 || size === 4,
    );
    expect(await tab.page.textContent(".variables")).toMatch(/r0.*pc.*flags.*\[sp, #0\]/);
    // Into the library, far past the lines that are listed at first.
    await tab.page.getByLabel("Steps at a time").selectOption("1000");
    const stepToLine = async () => {
      await tab.click("Step");
      return Number(await tab.page.textContent(".line[aria-current] .number"));
    };
    await eventually(stepToLine).toBeGreaterThan(1500);
  });
});
