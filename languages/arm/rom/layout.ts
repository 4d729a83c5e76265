// What an application sees of the ROM.
//
//   the table: a word for each callback | a few addresses for each callback | the address that ends the run
//
// No code is there: the processor hands over on reaching one of those addresses. A callback that pauses part of the way
// through moves on to its next address, so its progress is in `pc`.
export const CALLBACK_COUNT = 24;
export const TABLE_SIZE = CALLBACK_COUNT * 4;
export const ROUTINE_SIZE = 8;
/** The routine that follows the callbacks'. */
export const EXIT = CALLBACK_COUNT;

export function routineAddress(romAddress: number, number: number): number {
  return romAddress + TABLE_SIZE + number * ROUTINE_SIZE;
}

/** The number of the routine that an address is in; else undefined. */
export function routineAt(romAddress: number, address: number): number | undefined {
  const distance = address - routineAddress(romAddress, 0);
  return distance >= 0 && distance < (EXIT + 1) * ROUTINE_SIZE ? Math.floor(distance / ROUTINE_SIZE) : undefined;
}

export function romTable(romAddress: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(TABLE_SIZE + (EXIT + 1) * ROUTINE_SIZE));
  for (let number = 0; number < CALLBACK_COUNT; number++) {
    view.setInt32(number * 4, routineAddress(romAddress, number) | 1, true);
  }
  return new Uint8Array(view.buffer);
}
