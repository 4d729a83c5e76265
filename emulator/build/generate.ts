// Writes the *.generated.ts sources that everything else imports.
import { writeCodePages } from "./code-pages.ts";
import { writeFont } from "./font.ts";
import { writeRomDisk } from "./rom-disk.ts";

writeCodePages();
writeRomDisk();
await writeFont();
