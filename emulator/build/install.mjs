// Installs the packages when they are missing or the lock file has changed. Plain JavaScript: it runs before tsx exists.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
}

/** These undo what the npm that runs this passes down, as in `npm install --global` or `npm pack --dry-run`. */
const OWN_SETTINGS = "--prefix=. --global=false --dry-run=false --loglevel=warn --include=dev";

const { npm_config_global: global, npm_config_install_links: copies, _PACOTE_NO_PREPARE_: gitUrl } = process.env;
if (gitUrl && global === "true" && copies !== "true") {
  // npm would report success, and leave a link to a temporary clone that it then removes.
  console.error("To install globally from a git URL, add --install-links.");
  process.exit(1);
}

if (!Object.entries(packages).every(isInstalled)) {
  // All on standard error, as `npm pack --json` comes through here too.
  console.error("Installing packages…");
  const stdio = ["ignore", process.stderr, process.stderr];
  const { status } = spawnSync(`npm ci ${OWN_SETTINGS} --ignore-scripts --no-audit --no-fund`, { shell: true, stdio });
  process.exitCode = status ?? 1;
}
