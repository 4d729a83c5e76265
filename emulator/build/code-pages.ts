import iconv from "iconv-lite";
import { writeConstants } from "./generated-file.ts";

const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

export function writeCodePages(): void {
  writeConstants("firmware/text/code-pages.generated.ts", {
    CP850: { type: "string", value: iconv.decode(ALL_BYTES, "cp850") },
    CP437: { type: "string", value: iconv.decode(ALL_BYTES, "cp437") },
    WINDOWS_1252: { type: "string", value: iconv.decode(ALL_BYTES, "windows-1252") },
  });
}
