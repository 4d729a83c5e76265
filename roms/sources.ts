import { IMAGE_SOURCES, ROM_FILES } from "./disk.generated.ts";

/** Each file of the ROM disk, with what a person would read: its own text, or the C that it was built from. */
export const ROM_SOURCES: typeof ROM_FILES = [...ROM_FILES, ...IMAGE_SOURCES];
