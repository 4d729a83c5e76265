// Small helpers for messages and listings.

/** 24576 as "24,576". By hand, because the first use of `Intl` costs start-up time. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).padStart(digits, "0");
}

export function hexPairs(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(" ");
}

export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit - 3)}...` : text;
}

/** Breaks text into rows at spaces. Rows after the first start with `indent`. */
export function wrap(text: string, width: number, indent = ""): string[] {
  const rows: string[] = [];
  let rest = text;
  while (rest.length > width) {
    const space = rest.lastIndexOf(" ", width);
    const cut = space > indent.length ? space : width;
    rows.push(rest.slice(0, cut).trimEnd());
    rest = indent + rest.slice(cut).trimStart();
  }
  return [...rows, rest];
}

/** As `String` gives a finite number. That keeps each text in a cache of the host's, and long output bloats its heap. */
export function decimal(value: number): string {
  return JSON.stringify(value);
}

/** Counting from 0. */
export function lineOf(text: string, index: number): string {
  let start = 0;
  for (let line = 0; line < index; line++) start = text.indexOf("\n", start) + 1;
  const end = text.indexOf("\n", start);
  return text.slice(start, end < 0 ? text.length : end);
}
