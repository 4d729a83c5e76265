import { fitText, straighten } from "../../../firmware/text/decoder.ts";
import { checkedName } from "../../machine/disks.ts";

/**
 * The name that a file from outside gets on the disk: one that can be typed at the prompt, with `_` for what cannot.
 * Throws a `ProgramError` for a name that the disk refuses.
 */
export function diskName(name: string): string {
  return checkedName(straighten(fitText(checkedName(name)).text).replace(/[?"]/g, "_"));
}
