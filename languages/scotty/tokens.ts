// An expression in RAM is its words in order, each as a token and its operand.
//
//   | + | - | * | / | ) | Parameter |         alone
//   | Byte | 0 to 255 |     | Float | 8 bytes |
//   | Variable | its record's offset 4 |     | ( | length | the function's name |
import type { Ram } from "../../firmware/guest.ts";
import { FLOAT_SIZE, type Memory, OFFSET_SIZE } from "./memory.ts";

export enum Token {
  Parameter = 1,
  Byte,
  Float,
  Variable,
  Call = 0x28, // (
  Close = 0x29, // )
  Multiply = 0x2a, // *
  Add = 0x2b, // +
  Subtract = 0x2d, // -
  Divide = 0x2f, // /
}

export const OPERATORS: ReadonlyMap<string, Token> = new Map([
  ["+", Token.Add],
  ["-", Token.Subtract],
  ["*", Token.Multiply],
  ["/", Token.Divide],
]);

/** From a token to its operand. */
export const OPERAND = 1;
const MAX_BYTE = 0xff;

export function tokenSize(ram: Ram, at: number): number {
  switch (ram.bytes[at]) {
    case Token.Byte:
      return OPERAND + 1;
    case Token.Float:
      return OPERAND + FLOAT_SIZE;
    case Token.Variable:
      return OPERAND + OFFSET_SIZE;
    case Token.Call:
      return OPERAND + 1 + ram.bytes[at + OPERAND];
    default:
      return OPERAND;
  }
}

/** Adds a token to the line, and gives the offset of its operand. */
export function emit(memory: Memory, token: Token, operandSize = 0): number {
  const at = memory.extendLine(OPERAND + operandSize);
  memory.ram.bytes[at] = token;
  return at + OPERAND;
}

export function emitNumber(memory: Memory, value: number): void {
  const { bytes, view } = memory.ram;
  if (value === (value & MAX_BYTE)) bytes[emit(memory, Token.Byte, 1)] = value;
  else view.setFloat64(emit(memory, Token.Float, FLOAT_SIZE), value, true);
}

export function emitVariable(memory: Memory, record: number): void {
  memory.ram.view.setInt32(emit(memory, Token.Variable, OFFSET_SIZE), record, true);
}

export function emitCall(memory: Memory, name: string): void {
  memory.ram.setCountedText(emit(memory, Token.Call, 1 + name.length), name);
}
