// Finds the file that a `.load` or an `.import` means. Names are from the disk's root.
import { type Library, ProgramError, type System } from "../../firmware/guest.ts";

export const CORE_FILE = "core.ff";
const DEFAULT_FOLDERS = ["lib", "ff/lib"];
const EXTENSIONS = [".ffp", ".ff"];
const MAX_PATH_LENGTH = 255;

/** The name between the brackets of `<name>`; undefined for a plain path. */
export function libraryNameIn(path: string): string | undefined {
  return /^<(.+)>$/.exec(path)?.[1];
}

/** Without `.` and `..` steps, but for those that lead out of the disk. */
export function tidy(path: string): string {
  if (path.startsWith("/")) return path;
  const steps: string[] = [];
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The files that stand for a folder. */
function mainFilesOf(folder: string): string[] {
  return EXTENSIONS.map((extension) => `${folder}/${folder.split("/").at(-1)}${extension}`);
}

export class Paths {
  private readonly library: Library;

  constructor(private readonly system: System) {
    this.library = system.board.settings.library ?? { folders: [] };
  }

  /** `from` is the file that holds the path. The file that this names exists. */
  find(path: string, from: string): string {
    if (path.length > MAX_PATH_LENGTH) {
      throw new ProgramError(`the path is too long: the limit is ${MAX_PATH_LENGTH} characters`);
    }
    const inLibrary = libraryNameIn(path);
    if (inLibrary !== undefined) return this.findInLibrary(inLibrary);
    const name = this.nameOf(path.startsWith("/") ? path : from.replace(/[^/]*$/, "") + path);
    const found = [name, ...mainFilesOf(name)].find((candidate) => this.isReadable(candidate));
    if (found !== undefined) return found;
    if (name.split("/").at(-1) === CORE_FILE && !this.library.surroundings?.exists(name)) return CORE_FILE;
    if (!this.isOutOfReach(name)) throw new ProgramError(`there is no file named ${name}`);
    throw this.outside(name);
  }

  private findInLibrary(name: string): string {
    const folders = this.library.folders.length > 0 ? this.library.folders : DEFAULT_FOLDERS;
    const files = [name, ...EXTENSIONS.map((extension) => name + extension), ...mainFilesOf(name)];
    for (const folder of folders) {
      const names = files.map((file) => this.nameOf(`./${folder}/${file}`));
      const found = names.find((candidate) => this.isReadable(candidate));
      if (found !== undefined) return found;
    }
    const searched = folders.map((folder) => folder || ".").join(" or ");
    throw new ProgramError(
      `there is no <${name}> in ${searched}: put your library there, or name its folder with --lib`,
    );
  }

  private nameOf(path: string): string {
    return this.library.surroundings?.nameOf(path) ?? tidy(path);
  }

  private isOutOfReach(name: string): boolean {
    return /^(\/|\.\.(\/|$))/.test(name) && !this.library.surroundings?.isLent(name);
  }

  private isReadable(name: string): boolean {
    if (name === "" || this.isOutOfReach(name)) return false;
    try {
      return this.system.sources.find(name) !== undefined;
    } catch (error) {
      // Only the disk can tell that a link leads out of it.
      throw error instanceof ProgramError && error.message.endsWith("outside the disk") ? this.outside(name) : error;
    }
  }

  private outside(name: string): ProgramError {
    const advice = this.library.surroundings ? ": name a folder that holds it with --disk, or with --lib" : "";
    return new ProgramError(`${name} is outside the disk${advice}`);
  }
}
