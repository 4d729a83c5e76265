// An array, as Monotronian makes it and as the screen reads a font from it.
//
//   header   kind:u8  length:u24  items:u32  capacity:u24
//   items    capacity × the kind's size

export enum ArrayField {
  Items = 4,
  Capacity = 8,
  Size = 11,
}
