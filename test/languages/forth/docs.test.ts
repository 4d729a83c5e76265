import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forth } from "../../../languages/forth/index.ts";
import { printed } from "./support.ts";

const page = readFileSync("docs/forth.md", "utf8");

test("the page's examples print what they say", () => {
  const examples = [...page.matchAll(/```forth\n(.*?)\\ prints (.*?)\n```/gs)];
  expect(examples).toHaveLength(4);
  for (const [, text, output] of examples) expect(printed(text).trim()).toBe(output);
});

test("its listing is the real one", () => {
  const listing = printed(": sign 0< IF 45 EMIT ENDIF ; SEE sign").split("\n\n")[1];
  expect(page).toContain(listing.replace(/^ /gm, "     "));
});

test("its table has every word", () => {
  const rows = [...page.matchAll(/^\| (\w+) \| `(.*)` \|$/gm)];
  const listed = rows.flatMap(([, group, names]) =>
    names
      .replace("\\|", "|")
      .split(" ")
      .map((name) => `${group} ${name}`),
  );
  const shown = forth.help.filter(({ group, name }) => !group.includes("compiler") && name !== "a");
  expect(listed).toEqual(shown.map(({ group, name }) => `${group} ${name}`));
});
