// <monotron-computer> as one module with its styles inside. It needs only canvaskit.wasm beside it.
import { type BuildOptions, type BuildResult, build } from "esbuild";

export const ELEMENT_FILE = "monotron-computer.js";

/** `options` are those of the site's own scripts. */
export async function buildElement(options: BuildOptions): Promise<BuildResult> {
  const styles = await build({ ...options, entryPoints: ["emulator/web/styles/element.css"], write: false });
  return build({
    ...options,
    entryPoints: ["emulator/web/element/monotron-computer.ts"],
    format: "esm",
    define: { ELEMENT_STYLES: JSON.stringify(styles.outputFiles[0].text) },
  });
}
