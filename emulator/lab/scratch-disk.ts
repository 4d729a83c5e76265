import type { Disk, FileEntry } from "../../firmware/board/board.ts";
import { MemoryDisk } from "../machine/disks.ts";

/** Acts as a copy of a disk. Changes are kept in memory, and never reach the original. */
export class ScratchDisk implements Disk {
  private readonly written = new MemoryDisk();
  private readonly changed = new Set<string>();

  constructor(private readonly original: Disk) {}

  read(name: string): Uint8Array | undefined {
    return (this.changed.has(name) ? this.written : this.original).read(name);
  }

  write(name: string, bytes: Uint8Array): void {
    this.changed.add(name);
    this.written.write(name, bytes);
  }

  remove(name: string): boolean {
    const existed = this.read(name) !== undefined;
    this.changed.add(name);
    this.written.remove(name);
    return existed;
  }

  list(): FileEntry[] {
    return [...this.original.list().filter(({ name }) => !this.changed.has(name)), ...this.written.list()];
  }
}
