import { buildCommand } from "./command.ts";
import { compressSite } from "./compress.ts";
import { buildLibrary } from "./library.ts";
import { buildSite } from "./site.ts";

const SITE = "dist/site";

await Promise.all([buildCommand(), buildLibrary(), buildSite(SITE).then(() => compressSite(SITE))]);
