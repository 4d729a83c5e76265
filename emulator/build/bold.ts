// Gives a font of one-pixel strokes the weight of a home computer's, whose upright strokes are two pixels wide.

/** Lines, blocks and shades must meet their neighbours' exactly, and the card suits and faces are solid already. */
const AS_THEY_ARE = /[\u2500-\u25ff☺☻♥♦♣♠•♂♀♪♫☼®©]/;
const LEFTMOST = 0x80;
const RIGHTMOST = 0x01;

/** Glyphs with three strokes side by side have no room to grow by rule. Each is given from its top line down. */
const REDRAWN: Record<string, { top: number; lines: string }> = {
  M: { top: 4, lines: "##...## ###.### ####### ##.#.## ##.#.## ##...## ##...## ##...## ##...## ##...##" },
  W: { top: 4, lines: "##...## ##...## ##...## ##...## ##.#.## ##.#.## ##.#.## ####### ###.### .#...#." },
  N: { top: 4, lines: "##...## ###..## ###..## ####.## ##.#.## ##.#### ##..### ##..### ##...## ##...##" },
  T: { top: 4, lines: ".###### ...##.. ...##.. ...##.. ...##.. ...##.. ...##.. ...##.. ...##.. ...##.." },
  V: { top: 4, lines: "##...## ##...## ##...## ##...## ##...## .##.##. .##.##. ..###.. ..###.. ...#..." },
  Y: { top: 4, lines: ".##..## .##..## .##..## .##..## ..####. ...##.. ...##.. ...##.. ...##.. ...##.." },
  m: { top: 6, lines: "###.##. ####### ##.#.## ##.#.## ##.#.## ##.#.## ##.#.## ##...##" },
  w: { top: 6, lines: "##...## ##...## ##.#.## ##.#.## ##.#.## ##.#.## ####### .##.##." },
  "+": { top: 7, lines: "...##.. ...##.. ...##.. .###### ...##.. ...##.. ...##.." },
  "*": { top: 7, lines: ".##.##. ..###.. ####### ..###.. .##.##." },
  $: { top: 3, lines: "...#... .#####. ##.#.## ##.#... ##.#... .#####. ...#.## ...#.## ##.#.## .#####. ...#..." },
  "%": { top: 4, lines: ".##...# #.##.## .##.##. ....##. ...##.. ..##... .##.... .##.##. ##.##.# #...##." },
  "@": { top: 4, lines: ".#####. ##...## ##...## ##.#### ##.#.## ##.#.## ##.###. ##..... ##..... .#####." },
};

/** A glyph is a byte for each line, with the leftmost pixel in the highest bit. */
export function embolden(character: string, glyph: Uint8Array): Uint8Array {
  if (AS_THEY_ARE.test(character)) return glyph;
  if (character in REDRAWN) return redraw(REDRAWN[character], glyph.length);
  const columns = glyph.reduce((all, line) => all | line, 0);
  const leavesNoGap = (columns & RIGHTMOST) !== 0 && (columns & LEFTMOST) === 0;
  // A wide glyph moves left and grows inward, so that it still stands clear of the next.
  if (leavesNoGap && character !== "_") return glyph.map((line) => growInward(line << 1));
  return glyph.map(growLeft);
}

/** A gap of one pixel stays open. */
function growLeft(line: number): number {
  return line | ((line << 1) & ~(line >> 1));
}

function growInward(line: number): number {
  const leftEdgeGrown = line | (((line & LEFTMOST) >> 1) & ~(line << 1));
  return growLeft(leftEdgeGrown);
}

function redraw({ top, lines }: { top: number; lines: string }, height: number): Uint8Array {
  const bitsOf = (line: string): number => Number.parseInt(line.replaceAll("#", "1").replaceAll(".", "0"), 2) << 1;
  const glyph = new Uint8Array(height);
  glyph.set(lines.split(" ").map(bitsOf), top);
  return glyph;
}
