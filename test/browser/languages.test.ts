import { expect, test } from "vitest";
import { describeInBrowser } from "./support.ts";

/** A definition, a use of it that gives 49, and a line that runs for far longer than a test. */
const GUESTS = [
  ["rottent", "#sq@ %* ;", "#7 #sq$ !", "( )"],
  ["fflat", "sq: dup * ; spin: spin ;", "7 sq print", "spin"],
  ["scotty", "fun sq x = * x x", "(sq 7)", undefined],
  ["forth", ": sq dup * ; : spin begin 0 until ;", "7 sq .", "spin"],
] as const;

describeInBrowser("the languages", (site) => {
  test("the guessing game can be won", async () => {
    const tab = await site.open();
    await tab.enter('run("guess")');
    let [low, high] = [1, 100];
    for (let turn = 1; turn <= 7; turn++) {
      const guess = (low + high) >> 1;
      await tab.sees(new RegExp(`Guess ${turn}:$`));
      await tab.enter(String(guess));
      const reply = new RegExp(`Guess ${turn}: ${guess}\\n(\\w+)`);
      await tab.sees(reply);
      const word = reply.exec(await tab.screen())?.[1];
      if (word === "Yes") break;
      [low, high] = word === "Higher" ? [guess + 1, high] : [low, guess - 1];
    }
    await tab.sees(/You got it on guess \d\.\n\$$/);
  });

  test("each guest's prompt keeps its definitions through Break, and Ctrl-D gives Monotronian back", async () => {
    const tab = await site.open();
    await tab.enter("mine := 1234");
    for (const [name, definition, use, endless] of GUESTS) {
      await tab.enter("cls()", name, definition);
      if (endless) {
        await tab.enter(endless);
        await tab.sees(`${name}> ${endless}`);
        await tab.page.keyboard.press("Escape");
        await tab.sees(new RegExp(`Break[^$]*\\n${name}>$`));
      }
      await tab.enter(use);
      await tab.sees(/^49/m);
      await tab.page.keyboard.press("Control+d");
      await tab.enter("mine");
      await tab.sees("$ mine\n1234");
    }
  });

  test.each([
    ["allows", "'unsafe-eval'", true],
    ["forbids", "'wasm-unsafe-eval'", false],
  ])("hot code runs where the server's content policy %s new Function", async (_, source, translates) => {
    site.server.headers["content-security-policy"] = `default-src 'self'; script-src 'self' ${source}`;
    const visitor = await site.visitor();
    await visitor.context.addInitScript(() => {
      window.attempts = [];
      window.Function = new Proxy(Function, {
        construct(target, parts) {
          const attempt = window.attempts.push(false) - 1;
          const made = new target(...parts);
          window.attempts[attempt] = true;
          return made;
        },
      });
    });
    const tab = await visitor.open();
    await tab.enter("fn fib(n)", "if n < 2 then return n", "return fib(n - 1) + fib(n - 2)", "endfn", "fib(20)");
    await tab.enter("forth", ": sum 0 50000 1 do i + loop ;", "sum .");
    await tab.sees(/^6765$.*^1250025000/ms);
    expect(new Set(await tab.page.evaluate(() => window.attempts))).toEqual(new Set([translates]));
  });
});
