// An array, as Monotronian makes it and as the screen reads a font from it.
//
//   header   kind:u8  length:u24  items:u32  capacity:u24
//   items    capacity × the kind's size

export enum ArrayField {
  Items = 4,
  Capacity = 8,
  Size = 11,
}

/** Not read as one word: the processor stalls on a word that was just written in parts. */
export function capacityOf(view: DataView, array: number): number {
  return view.getUint16(array + ArrayField.Capacity, true) | (view.getUint8(array + ArrayField.Capacity + 2) << 16);
}
