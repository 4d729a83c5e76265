import type { HelpEntry } from "../../firmware/guest.ts";

type Row = [name: string, usage: string, summary: string, example: string];

const GROUPS: Record<string, Row[]> = {
  Expressions: [
    ["numbers", "12  -3  2.5  -.5", "Numbers are 64-bit floats. An expression on its own prints its value.", "-.5"],
    ["+", "+ A B", "Adds. An operator comes before its two operands, which are expressions too.", "+ 2 * 3 4"],
    ["-", "- A B", "Takes B from A.", "- 10 4"],
    ["*", "* A B", "Multiplies.", "* + 1 2 7"],
    ["/", "/ A B", "Divides A by B, keeping the fraction.", "/ 7 2"],
    ["(", "( NAME A )", "Calls a function, as it is defined now, with one argument.", "fun half n = / n 2\n( half 9 )"],
  ],
  Definitions: [
    ["=", "NAME = A", "Gives a variable a value. A name is a letter, then letters and digits.", "week = 7\n* week 24"],
    [
      "fun",
      "fun NAME PARAMETER = A",
      "Defines a function. It sees its parameter and other functions, but no variables.",
      "fun fahrenheit c = + 32 * c 1.8\n( fahrenheit 100 )",
    ],
  ],
};

export const HELP: readonly HelpEntry[] = Object.entries(GROUPS).flatMap(([group, rows]) =>
  rows.map(([name, usage, summary, example]) => ({ name, group, usage, summary, example })),
);
