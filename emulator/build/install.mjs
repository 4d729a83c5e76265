// Installs the packages when they are missing or the lock file has changed. Plain JavaScript: it runs before tsx exists.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
}

if (!Object.entries(packages).every(isInstalled)) {
  // On standard error, as `npm pack --json` comes through here too.
  console.error("Installing packages…");
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: ["ignore", process.stderr, process.stderr],
  });
}
