// What `bytes` prints: a function's tokens, and a key to the short ones.

import { COLUMNS, type Span } from "../../board/memory-map.ts";
import { tint } from "../../console/pager.ts";
import { Colour } from "../../devices/screen.ts";
import type { ExplainedToken } from "../../monotronian/syntax/explainer.ts";
import { explainForm, explainTokens, plainSizeOf } from "../../monotronian/syntax/explainer.ts";
import type { Lexicon } from "../../monotronian/syntax/lexicon.ts";
import { nameField } from "../../monotronian/syntax/lexicon.ts";
import { Holds } from "../../monotronian/syntax/short-tokens.ts";
import { hexPairs, plural, withCommas, wrap } from "../../text/wording.ts";
import { linesOf } from "../sections.ts";
import { numbered } from "./listing.ts";
import type { Session } from "./session.ts";

const MARGIN = "    ";
const KEY_WIDTH = 6;

function keyRows(bytes: ArrayLike<number>, meaning: string): string[] {
  return wrap(
    `${MARGIN}${hexPairs(bytes).padEnd(KEY_WIDTH)}${meaning}`,
    COLUMNS,
    " ".repeat(MARGIN.length + KEY_WIDTH),
  );
}

function section(title: string, rows: string[]): string[] {
  return rows.length === 0 ? [] : [tint(Colour.Cyan, title), ...rows];
}

function shortTokensKey(tokens: readonly ExplainedToken[], { builtins }: Lexicon): string[] {
  const meanings = new Map<string, string[]>();
  for (const { form, names } of tokens) {
    if (!form || form.holds === Holds.ImpliedName) continue;
    const builtin = form.holds === Holds.Builtin ? builtins.findIndex(({ name }) => name === names[0]) : -1;
    const bytes = builtin < 0 ? [form.value] : [form.value, builtin];
    const meaning = builtin < 0 ? explainForm(form) : `Call ${names[0]}`;
    const countFollows = builtin >= 0 && builtins[builtin].least !== builtins[builtin].most;
    meanings.set(hexPairs(bytes), keyRows(bytes, countFollows ? `${meaning}, then a count` : meaning));
  }
  return [...meanings.keys()].sort().flatMap((key) => meanings.get(key) ?? []);
}

function namesKey(tokens: readonly ExplainedToken[], { names }: Lexicon): string[] {
  const tabled = tokens.filter(({ form }) => form?.holds === Holds.Name || form?.holds === Holds.ImpliedName);
  const used = new Set(tabled.flatMap((token) => token.names));
  return names.flatMap((name, index) =>
    used.has(name) ? keyRows(nameField(index), `${name}, spelt once in ${plural(1 + name.length, "byte")}`) : [],
  );
}

export function bytesReport(session: Session): string[] {
  const { code, bytes } = session.space;
  const chosen = session.section(0);
  const total = (sizeOf: (span: Span) => number): number => chosen.spans.reduce((sum, span) => sum + sizeOf(span), 0);
  const tokens = chosen.spans.flatMap((span) => [...explainTokens(code.reader(span))]);
  const isShort = tokens.some(({ form }) => form !== undefined);
  const rows = linesOf(code, chosen).flatMap((listed, index) => {
    const plain = isShort ? ` plain ${plainSizeOf(code.reader(listed))}` : "";
    const row = `${MARGIN}${hexPairs(bytes.subarray(listed.start, listed.end))} (${listed.end - listed.start})${plain}`;
    return [
      numbered(listed, index + 1, !chosen.function),
      ...wrap(row, COLUMNS, MARGIN).map((part) => tint(Colour.Yellow, part)),
    ];
  });
  return [
    ...rows,
    ...section("Short tokens", shortTokensKey(tokens, code.lexicon)),
    ...section("Names, in the table that all functions share", namesKey(tokens, code.lexicon)),
    `${chosen.title} takes ${plural(
      total(({ start, end }) => end - start),
      "byte",
    )}`,
    ...(isShort
      ? [`In plain tokens it would take ${withCommas(total((span) => plainSizeOf(code.reader(span))))}`]
      : []),
  ];
}
