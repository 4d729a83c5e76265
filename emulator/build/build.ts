import { buildCommand } from "./command.ts";
import { buildLibrary } from "./library.ts";
import { buildSite } from "./site.ts";

await Promise.all([buildCommand(), buildLibrary(), buildSite()]);
