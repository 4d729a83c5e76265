// One build for `npm run dev`, into the folder that is named: the site, with the script that reloads it.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSite } from "./site.ts";

const [folder] = process.argv.slice(2);
const page = join(folder, "index.html");

await buildSite(folder);
writeFileSync(page, readFileSync(page, "utf8").replace("</head>", '<script src="reload.js"></script></head>'));
// Nothing may come from a cache.
rmSync(join(folder, "offline.js"), { force: true });
