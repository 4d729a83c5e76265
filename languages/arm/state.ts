// An application's registers beyond the processor's.
import { APPLICATION_REGISTERS, registersIn } from "../../firmware/guest.ts";

export const STATE_NAMES = [
  // Memory
  "imageSize",
  /** With the image. */
  "dataSize",
  "stackSize",
  /** The offset in RAM just above the stack. */
  "stackTop",
  // The console
  "afterEscape",
  /** `kbhit` has said that there is a key. */
  "keyOffered",
  // Whether it is waiting: see `rom/waiting.ts`
  "quiet",
  "quietFrames",
  "watches",
  "stride",
  "untilSample",
  "samples",
  "checksum",
  "drift",
  "knownStride",
  "knownDrift",
] as const;

export const R = registersIn(APPLICATION_REGISTERS, STATE_NAMES);
