/** An origin may hold the site in several folders, and other things too. It also names the lock of a release's tabs. */
export function cacheNameOf(scope: string, release: string): string {
  return `monotron ${scope} ${release}`;
}

/** Such a file is named after its contents, so any release's copy of it is the right one. */
export function isPart(name: string): boolean {
  return name.startsWith("part-");
}
