// `npm run comparison`
import { readFileSync, writeFileSync } from "node:fs";
import { COMPARISON_DOC, withFreshTables } from "./comparison.ts";

writeFileSync(COMPARISON_DOC, withFreshTables(readFileSync(COMPARISON_DOC, "utf8")));
