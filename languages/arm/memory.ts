// An application's addresses, mapped onto its grant. It is charged for as much as it has touched on each side.
//
//   addresses               … stack | image  data …            the bar is IMAGE_ADDRESS
//   the grant    image  data →       free       ← stack
//
// The real machine has 24 KiB for the image and data alone. So in a machine with at least that much, a stack that no
// longer fits moves to the top of the lent area, which is where the real one keeps it.
import {
  DEFAULT_PROGRAM_RAM,
  formatAddress,
  type Grant,
  LENT_AREA,
  LINE_MAP,
  MAX_PROGRAM_RAM,
  MachineFault,
  OutOfMemory,
  ProgramError,
  type Span,
  type System,
} from "../../firmware/guest.ts";
import type { Width } from "./core/effects.ts";
import { SP } from "./core/registers.ts";
import { IMAGE_ADDRESS } from "./image.ts";
import { isWide } from "./instructions/decoder.ts";
import { TABLE_SIZE } from "./rom/layout.ts";
import { R } from "./state.ts";

/** The most that one instruction pushes. It writes before it moves `sp`. */
const LONGEST_PUSH = 128;

type Use = "read" | "write";

export class Memory {
  /** Copies of the registers, made by `refresh`. */
  dataSize = 0;
  stackSize = 0;
  stackTop = 0;
  /** Told of each write to the image or the data, by its distance from IMAGE_ADDRESS. */
  onWrite?: (distance: number, size: number) => void;
  private readonly view: DataView;
  private readonly romView: DataView;
  private readonly words: Int32Array;

  constructor(
    private readonly system: System,
    readonly grant: Grant,
  ) {
    const { rom } = system.board;
    this.view = system.ram.view;
    this.words = system.ram.words;
    this.romView = new DataView(rom.buffer, rom.byteOffset + grant.romAddress, TABLE_SIZE);
  }

  get imageSize(): number {
    return this.words[R.imageSize];
  }

  get data(): Span {
    return { start: this.grant.start, end: this.grant.start + this.dataSize };
  }

  get stack(): Span {
    return { start: this.stackTop - this.stackSize, end: this.stackTop };
  }

  load(image: Uint8Array): void {
    const { start, end } = this.grant;
    this.words[R.stackTop] = end;
    if (image.length > end - start) throw new OutOfMemory("image", image.length, end - start);
    this.system.ram.bytes.set(image, start);
    this.words[R.imageSize] = this.words[R.dataSize] = image.length;
    this.refresh();
  }

  /** Throws if a stray poke has hit the registers. */
  refresh(): void {
    const { words, grant, imageSize } = this;
    this.dataSize = words[R.dataSize];
    this.stackSize = words[R.stackSize];
    this.stackTop = words[R.stackTop];
    const isPlaced = this.stackTop === grant.end || this.stackTop === LENT_AREA.end;
    const isInOrder = imageSize >= 0 && this.dataSize >= imageSize && this.stackSize >= 0;
    if (!isPlaced || !isInOrder || this.roomFor("data") < 0 || this.roomFor("stack") < 0) {
      throw new MachineFault("the application's registers are damaged");
    }
  }

  /** Where bytes that it has already touched are in RAM; else undefined. */
  find(address: number, size: number): number | undefined {
    const distance = (address - IMAGE_ADDRESS) | 0;
    if (distance >= 0) return distance + size <= this.dataSize ? this.grant.start + distance : undefined;
    return distance >= -this.stackSize && distance + size <= 0 ? this.stackTop + distance : undefined;
  }

  /** The inverse of `find`. */
  addressAt(offset: number): number | undefined {
    const isIn = ({ start, end }: Span): boolean => offset >= start && offset < end;
    if (isIn(this.data)) return IMAGE_ADDRESS + offset - this.grant.start;
    return isIn(this.stack) ? IMAGE_ADDRESS + offset - this.stackTop : undefined;
  }

  /** Where these bytes are in RAM, once it has been charged for them. */
  touch(address: number, size: number, use: Use): number {
    const offset = this.find(address, size) ?? this.grow(address, size, use);
    if (use === "write" && address >= IMAGE_ADDRESS) this.onWrite?.(address - IMAGE_ADDRESS, size);
    return offset;
  }

  read(address: number, width: Width): number {
    const inTable = address - this.grant.romAddress;
    if (inTable >= 0 && inTable + width.bytes <= TABLE_SIZE) return readFrom(this.romView, inTable, width);
    return readFrom(this.view, this.touch(address, width.bytes, "read"), width);
  }

  write(address: number, { bytes }: Width, value: number): void {
    const offset = this.touch(address, bytes, "write");
    if (bytes === 4) this.view.setInt32(offset, value, true);
    else if (bytes === 2) this.view.setInt16(offset, value, true);
    else this.view.setInt8(offset, value);
  }

  /** An instruction's bits. Undefined unless it has touched all of them. */
  fetch(address: number): number | undefined {
    const offset = this.find(address, 2);
    if (offset === undefined) return undefined;
    const first = this.view.getUint16(offset, true);
    if (!isWide(first)) return first;
    return this.find(address, 4) === undefined ? undefined : (first << 16) | this.view.getUint16(offset + 2, true);
  }

  /** Before the scan-line map is switched on, as a stack in the lent area may have grown over it. */
  makeRoomForLineMap(): void {
    const free = this.stack.start - LINE_MAP.start;
    const wanted = LINE_MAP.end - LINE_MAP.start;
    if (this.hasMoved && free < wanted) throw new OutOfMemory("the scan-line map", wanted, free);
  }

  private get hasMoved(): boolean {
    return this.stackTop !== this.grant.end;
  }

  private get lentRoom(): number {
    return LENT_AREA.end - (this.system.devices.lineMap.isOn ? LINE_MAP.end : LINE_MAP.start);
  }

  private roomFor(part: "data" | "stack"): number {
    const aboveData = this.grant.end - this.grant.start - this.dataSize;
    if (!this.hasMoved) return aboveData - this.stackSize;
    return part === "data" ? aboveData : this.lentRoom - this.stackSize;
  }

  private grow(address: number, size: number, use: Use): number {
    const distance = (address - IMAGE_ADDRESS) | 0;
    const isData = distance >= 0 && distance + size <= MAX_PROGRAM_RAM;
    const isStack =
      distance + size <= 0 && distance >= -MAX_PROGRAM_RAM && address >= this.words[SP.index] - LONGEST_PUSH;
    if (!isData && !isStack) {
      throw new ProgramError(`cannot ${use} ${formatAddress(address)}, which is outside the application's memory`);
    }
    const part = isData ? "data" : "stack";
    const wanted = isData ? distance + size - this.dataSize : -distance - this.stackSize;
    if (wanted > this.roomFor(part)) this.moveStack();
    if (wanted > this.roomFor(part)) {
      const error = new OutOfMemory(part, wanted, this.roomFor(part));
      error.message += isData
        ? `, to ${use} ${formatAddress(address)}`
        : `: it overflowed at ${formatAddress(address)}`;
      throw error;
    }
    const first = isData ? this.data.end : this.stack.start - wanted;
    this.system.ram.bytes.fill(0, first, first + wanted);
    this.system.fuel.work(wanted >> 5);
    this.words[isData ? R.dataSize : R.stackSize] += wanted;
    this.refresh();
    if (this.hasMoved) this.system.outside?.usedSystem(this.stack.start, this.stackSize);
    return distance + (isData ? this.grant.start : this.stackTop);
  }

  /** A font on the stack need not follow: it is larger than the lent area. */
  private moveStack(): void {
    const { ram } = this.system;
    if (this.hasMoved || ram.programSize < DEFAULT_PROGRAM_RAM || this.stackSize > this.lentRoom) return;
    const { stack } = this;
    ram.bytes.copyWithin(LENT_AREA.end - this.stackSize, stack.start, stack.end);
    this.stackTop = this.words[R.stackTop] = LENT_AREA.end;
  }
}

function readFrom(view: DataView, offset: number, { bytes, isSigned }: Width): number {
  if (bytes === 4) return view.getInt32(offset, true);
  if (bytes === 2) return isSigned ? view.getInt16(offset, true) : view.getUint16(offset, true);
  return isSigned ? view.getInt8(offset) : view.getUint8(offset);
}
