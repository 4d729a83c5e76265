let builds = 0;

/**
 * Runs generated JavaScript with `bindings` in scope, and gives what it returns.
 * Undefined where the page's content policy forbids that: the caller then interprets instead.
 * `source` must hold nothing from the user's program but numbers.
 */
export function buildHostCode<Result>(source: string, bindings: Record<string, unknown>): Result | undefined {
  let build: (...values: unknown[]) => Result;
  try {
    // The host shares the code of equal sources, and then cannot build in either's bindings: the count keeps them apart.
    build = new Function(...Object.keys(bindings), `"use strict";${builds++};${source}`) as typeof build;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  return build(...Object.values(bindings));
}
