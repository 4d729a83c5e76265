import { test } from "vitest";
import { checkExamples } from "./examples.ts";
import { folderWithPackage } from "./package-folder.ts";

test("the examples print what the page says, and agree with the declarations", () => {
  checkExamples(folderWithPackage());
});
