// Literals and operators. What has no shortcut here is left to `Operators`, which the interpreter uses too.
import { floatOf, isNumber, isText, Tag } from "../../memory/cells.ts";
import { Header } from "../memory/strings.ts";
import { addsToSum, isComparison } from "../run/operators.ts";
import { OPERATOR_OF, T } from "../syntax/tokens.ts";
import { Reason } from "./exits.ts";
import { ANY, cellAt, known, type Operand, payloadCode, type Sheet, type Value } from "./sheet.ts";

function symbolOf(token: T): string {
  const { symbol } = OPERATOR_OF.get(token) as { symbol: string };
  return token === T.Equals || token === T.Different ? `${symbol}=` : symbol;
}

function numberCode(value: number): string {
  return value > 0 || Object.is(value, 0) ? String(value) : `(-${-value})`;
}

export function writeLiteral(sheet: Sheet, token: T, at: number): void {
  const { bytes, view } = sheet.plans.space;
  const constant = (tag: Tag, value: number): void => sheet.replace(0, known(tag, numberCode(value), value));
  if (token === T.Integer || token === T.Hex) constant(Tag.Integer, view.getInt32(at + 1, true));
  else if (token === T.Float) constant(Tag.Float, floatOf(view.getInt32(at + 1, true)));
  else if (token === T.Char) constant(Tag.Char, bytes[at + 1]);
  else if (token === T.True || token === T.False) sheet.replace(0, known(Tag.Boolean, String(token === T.True)));
  else if (token !== T.String) constant(Tag.Nil, 0);
  else if (bytes[at + 1] < Header.LongMark) constant(Tag.String, at + 1);
  else {
    sheet.leaveToRuntime();
    sheet.replace(0, known(Tag.String, `strings.literal(${at + 1})`));
  }
}

export function truthCode(value: Value): string {
  const { tag, tagCode, code } = value;
  if (tag === Tag.Boolean) return code;
  return tag === ANY || tag >= Tag.String ? `operators.isTrue(${tagCode},${code})` : `${code}!==0`;
}

/** The top operand as a boolean. Anything else is an error, which is the interpreter's to report. */
export function booleanCode(sheet: Sheet): string {
  const operand = sheet.narrow(sheet.top(1)[0], Tag.Boolean);
  if (operand.tag !== Tag.Boolean) sheet.exit(Reason.Plain);
  return operand.code;
}

export function writeNegation(sheet: Sheet): void {
  const [{ tag, code, constant, distance }] = sheet.top(1);
  if (tag === Tag.Float) sheet.replace(1, known(tag, `-${code}`));
  else if (tag === Tag.Integer) sheet.replace(1, known(tag, `-${code}|0`, constant && -constant | 0));
  else {
    sheet.leaveToRuntime();
    sheet.emit(`operators.negate(${cellAt(distance)});`);
    sheet.replaceWithStored(1, ANY);
  }
}

function arithmeticCode(sheet: Sheet, token: T, left: Value, right: Value): string {
  if ((token === T.Divide || token === T.Modulo) && !right.constant) sheet.exitIf(`${right.code}===0`, Reason.Plain);
  const plain = `${left.code} ${symbolOf(token)} ${right.code}`;
  if (left.tag === Tag.Float) return `Math.fround(${plain})`;
  return token === T.Times ? `Math.imul(${left.code},${right.code})` : `(${plain})|0`;
}

/** A literal of one character compares as that char does. */
function asChar(sheet: Sheet, value: Value): Value {
  const { bytes } = sheet.plans.space;
  const isOneLong = value.tag === Tag.String && value.constant !== undefined && bytes[value.constant] === 1;
  return isOneLong ? known(Tag.Char, String(bytes[value.constant + 1])) : value;
}

function comparisonCode(sheet: Sheet, token: T, a: Value, b: Value): string | undefined {
  const symbol = symbolOf(token);
  const [left, right] = a.tag === Tag.Char || b.tag === Tag.Char ? [asChar(sheet, a), asChar(sheet, b)] : [a, b];
  const { tag } = left;
  if (tag === right.tag && tag >= Tag.Boolean && tag <= Tag.Char) return `${left.code}${symbol}${right.code}`;
  if (token !== T.Equals && token !== T.Different) return undefined;
  if (tag === Tag.Nil || right.tag === Tag.Nil) return `${left.tagCode}${symbol}${right.tagCode}`;
  if (!isText(tag) || !isText(right.tag)) return undefined;
  sheet.cost += 10;
  return `matching.same(${tag},${payloadCode(left)},${right.tag},${payloadCode(right)})${symbol}true`;
}

/** Beside a number, anything but one of the same type is an error, unless it is being tested for nil. */
function matched(sheet: Sheet, token: T, operand: Operand, other: Operand): Operand {
  const mustMatch = isNumber(other.tag) && token !== T.Equals && token !== T.Different;
  return mustMatch ? sheet.narrow(operand, other.tag) : operand;
}

export function writeBinary(sheet: Sheet, token: T, at: number): void {
  const [a, b] = sheet.top(2);
  const [left, right] = [matched(sheet, token, a, b), matched(sheet, token, b, a)];
  const { tag } = left;
  const compares = isComparison(token);
  const comparison = compares ? comparisonCode(sheet, token, left, right) : undefined;
  const isArithmetic = tag === Tag.Integer || (tag === Tag.Float && token !== T.BitAnd && token !== T.BitOr);
  if (comparison) sheet.replace(2, known(Tag.Boolean, comparison));
  else if (isArithmetic && tag === right.tag) sheet.replace(2, known(tag, arithmeticCode(sheet, token, left, right)));
  else {
    const [first, second] = [cellAt(left.distance), cellAt(right.distance)];
    sheet.leaveToRuntime();
    if (compares) sheet.replace(2, known(Tag.Boolean, `operators.compare(${token},${first},${second})`));
    else if (token === T.Add && isText(tag) && isText(right.tag)) {
      sheet.replace(2, known(Tag.String, `strings.join(${first},${second},${addsToSum(sheet.plans.space.bytes, at)})`));
    } else {
      sheet.emit(`operators.binary(${at},${first});`);
      sheet.replaceWithStored(2, isText(tag) || isText(right.tag) ? Tag.String : ANY);
    }
  }
}
