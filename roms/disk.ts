// The ROM disk: programs as text, and applications as images.
import { ROM_FILES, ROM_IMAGES } from "./disk.generated.ts";

export const ROM_NAMES: readonly string[] = [...ROM_FILES, ...ROM_IMAGES].map(([name]) => name).sort();

export function readRomFile(name: string): Uint8Array | undefined {
  const text = ROM_FILES.find(([romName]) => romName === name)?.[1];
  if (text !== undefined) return new TextEncoder().encode(text);
  const image = ROM_IMAGES.find(([romName]) => romName === name)?.[1];
  return image === undefined ? undefined : Uint8Array.from(atob(image), (byte) => byte.charCodeAt(0));
}
