// What the page's address asks for.
import { TOKEN_STYLES, type TokenStyle } from "../../../firmware/board/board.ts";
import { printable } from "../../../firmware/text/cp850.ts";
import { shorten } from "../../../firmware/text/wording.ts";
import { ROM_NAMES } from "../../../roms/disk.ts";
import { parseRamSize } from "../../machine/ram-size.ts";
import { isShareFragment } from "../storage/share-link.ts";

const MAX_QUOTED = 40;

export interface Address {
  ram?: number;
  tokens?: TokenStyle;
  /** The name of a file on the ROM disk. */
  run?: string;
  /** The fragment of a shared link. */
  share?: string;
  embed: boolean;
  /** What could not be followed. */
  problems: string[];
}

export function readAddress({ searchParams, hash }: URL): Address {
  const address: Address = { embed: searchParams.has("embed"), problems: [] };
  const quoted = (text: string): string => shorten(printable(text), MAX_QUOTED);
  const ram = searchParams.get("ram");
  if (ram !== null) {
    address.ram = parseRamSize(ram);
    if (!address.ram) address.problems.push(`?ram=${quoted(ram)} is not a size from 1 to 16M, such as 512 or 2K.`);
  }
  const tokens = searchParams.get("tokens");
  if (tokens !== null) {
    address.tokens = TOKEN_STYLES.find((style) => style === tokens.toLowerCase());
    if (!address.tokens) address.problems.push(`?tokens=${quoted(tokens)} is neither short nor plain.`);
  }
  const run = searchParams.get("run");
  if (run !== null) {
    address.run = findRomFile(run);
    if (!address.run) address.problems.push(`The ROM disk has no program named "${quoted(run)}". Type dir for a list.`);
  }
  if (isShareFragment(hash)) address.share = hash;
  return address;
}

/** The extension may be left out; Monotronian's is tried first, as at the prompt. */
export function findRomFile(given: string): string | undefined {
  const wanted = given.toLowerCase();
  const exact = ROM_NAMES.find((name) => name === wanted || name === `${wanted}.mon`);
  return exact ?? ROM_NAMES.find((name) => name.startsWith(`${wanted}.`));
}

/** The page itself, with nothing asked of it. */
export function homeAddress(): string {
  return location.origin + location.pathname;
}
