// A library of the size that people import: 48 files in 8 folders, which import each other and share private names.
const FOLDERS = 8;
const FILES = 6;
const WORDS = 10;

const count = (length: number) => Array.from({ length }, (_, index) => index);

/** Each word adds its file's own `__step` to what the word before it gives. */
function file(folder: number, index: number) {
  const imports = [
    ...count(folder).map((earlier) => `.import <part${earlier}>`),
    ...count(index).map((earlier) => `.import ./file${earlier}.ff`),
  ];
  const first = (folder * FILES + index) * WORDS;
  const words = count(WORDS).map((word) => {
    const number = first + word;
    return `/* n → n′ */\nw${number}: ${number === 0 ? "" : `w${number - 1}`} [__step] eval + ; .inline`;
  });
  return [...imports, "__step:", `.ff ${index} 1 +`, ";", ...words].join("\n");
}

export const LIBRARY: Record<string, string> = Object.fromEntries([
  [
    "lib/prelude.ffp",
    count(FOLDERS)
      .map((folder) => `.import ./part${folder}\n`)
      .join(""),
  ],
  ...count(FOLDERS).flatMap((folder) => [
    [
      `lib/part${folder}/part${folder}.ffp`,
      count(FILES)
        .map((index) => `.import file${index}.ff\n`)
        .join(""),
    ],
    ...count(FILES).map((index) => [`lib/part${folder}/file${index}.ff`, file(folder, index)]),
  ]),
]);

export const LAST_WORD = `w${FOLDERS * FILES * WORDS - 1}`;
/** What the last word adds. */
export const TOTAL = (FOLDERS * WORDS * FILES * (FILES + 1)) / 2;
