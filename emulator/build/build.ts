import { buildCommand } from "./command.ts";
import { buildSite } from "./site.ts";

await Promise.all([buildCommand(), buildSite()]);
