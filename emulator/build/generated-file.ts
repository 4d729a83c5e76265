import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** Writes a module of constants, leaving an unchanged one alone so that watchers stay quiet. */
export function writeConstants(path: string, constants: Record<string, { type: string; value: unknown }>): void {
  const lines = Object.entries(constants).map(
    ([name, { type, value }]) => `export const ${name}: ${type} = ${JSON.stringify(value)};\n`,
  );
  const source = `// Written by \`npm run generate\`.\n${lines.join("")}`;
  if (!existsSync(path) || readFileSync(path, "utf8") !== source) writeFileSync(path, source);
}
