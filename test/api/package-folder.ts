import fs from "node:fs";
import path from "node:path";
import { folder } from "../cli/command.ts";
import { HTML_EXAMPLE } from "./examples.ts";

/** A scratch project that has this checkout as its `monotron` package. */
export function folderWithPackage() {
  const cwd = folder({ "index.html": HTML_EXAMPLE });
  fs.mkdirSync(path.join(cwd, "node_modules"));
  fs.symlinkSync(path.resolve("."), path.join(cwd, "node_modules/monotron"), "junction");
  return cwd;
}
