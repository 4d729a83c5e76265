// Constants and operators. What has no shortcut here is left to `Operators`, which the interpreter uses too.

import { floatOf, isCollection, isNumber, isText, Tag } from "../../memory/cells.ts";
import { Op } from "../plan/ops.ts";
import { isOrdering, type Operator } from "../values/operator.ts";
import { Reason } from "./exits.ts";
import type { Sheet } from "./sheet.ts";
import { sameTextCode } from "./text-code.ts";
import type { Operand } from "./value-code.ts";
import { ANY, at, cellAt, known, payloadCode, type Value, wordIn } from "./value-code.ts";

function symbolOf(operator: Operator): string {
  return operator === "==" || operator === "!=" ? `${operator}=` : operator;
}

function numberCode(value: number): string {
  return value > 0 || Object.is(value, 0) ? String(value) : `(-${-value})`;
}

export function writeConstant(sheet: Sheet): void {
  const { tag, payload } = sheet.operation;
  const value = tag === Tag.Float ? floatOf(payload) : payload;
  sheet.replace(0, tag === Tag.Boolean ? known(tag, String(payload !== 0)) : known(tag, numberCode(value), value));
}

export function truthCode(sheet: Sheet, value: Value): string {
  const { tag, tagCode, code } = value;
  if (tag === Tag.Boolean) return code;
  if (isCollection(tag)) return `${wordIn(at(sheet.hold(code)))}>>>8!==0`;
  return tag === ANY || tag === Tag.String ? `operators.isTrue(${tagCode},${code})` : `${code}!==0`;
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
  else sheet.callRuntime(1, ANY, `operators.negate(${cellAt(distance)});`);
}

function arithmeticCode(sheet: Sheet, operator: Operator, left: Value, right: Value): string {
  if ((operator === "/" || operator === "%") && !right.constant) sheet.exitIf(`${right.code}===0`, Reason.Plain);
  const plain = `${left.code} ${operator} ${right.code}`;
  if (left.tag === Tag.Float) return `Math.fround(${plain})`;
  return operator === "*" ? `Math.imul(${left.code},${right.code})` : `(${plain})|0`;
}

/** A literal of one character compares as that char does. */
function asChar({ space: { bytes } }: Sheet, value: Value): Value {
  const isOneLong = value.tag === Tag.String && value.constant !== undefined && bytes[value.constant] === 1;
  return isOneLong ? known(Tag.Char, String(bytes[value.constant + 1])) : value;
}

function sameStringsCode(sheet: Sheet, left: Value, right: Value): string {
  const [other, { constant: literal }] = left.constant === undefined ? [left, right] : [right, left];
  if (literal === undefined) return `matching.sameStrings(${left.code},${right.code})`;
  return sameTextCode(sheet, sheet.hold(other.code), literal);
}

function comparisonCode(sheet: Sheet, operator: Operator, a: Value, b: Value): string | undefined {
  const symbol = symbolOf(operator);
  const [left, right] = a.tag === Tag.Char || b.tag === Tag.Char ? [asChar(sheet, a), asChar(sheet, b)] : [a, b];
  const { tag } = left;
  if (tag === right.tag && tag >= Tag.Boolean && tag <= Tag.Char) return `${left.code}${symbol}${right.code}`;
  const areStrings = tag === Tag.String && right.tag === Tag.String;
  if (areStrings) sheet.cost += 10;
  if (isOrdering(operator)) return areStrings ? `strings.order(${left.code},${right.code})${symbol}0` : undefined;
  if (tag === Tag.Nil || right.tag === Tag.Nil) return `${left.tagCode}${symbol}${right.tagCode}`;
  if (areStrings) return `${sameStringsCode(sheet, left, right)}${symbol}true`;
  const equality = sheet.hold(
    `matching.equality(${left.tagCode},${payloadCode(left)},${right.tagCode},${payloadCode(right)})`,
  );
  sheet.exitIf(`${equality}<0`, Reason.Plain);
  sheet.cost += 10;
  return `${equality}${symbol}1`;
}

/** Beside a number, anything but one of the same type is an error, unless it is tested for nil or repeated. */
function matchedOperands(sheet: Sheet): Operand[] {
  const { operator } = sheet.operation;
  const [a, b] = sheet.top(2);
  const mayRepeat = operator === "*" && (a.tag === Tag.Integer || b.tag === Tag.Integer);
  if (!isOrdering(operator) || mayRepeat) return [a, b];
  return [isNumber(b.tag) ? sheet.narrow(a, b.tag) : a, isNumber(a.tag) ? sheet.narrow(b, a.tag) : b];
}

export function writeComparison(sheet: Sheet): void {
  const { operator } = sheet.operation;
  const [left, right] = matchedOperands(sheet);
  const shortcut = comparisonCode(sheet, operator, left, right);
  if (!shortcut) sheet.leaveToRuntime();
  const general = `operators.compare("${operator}",${cellAt(left.distance)},${cellAt(right.distance)})`;
  sheet.replace(2, known(Tag.Boolean, shortcut ?? general));
}

/** Of a result that is not an error. */
function calculatedTag(left: Tag, right: Tag): Tag {
  if (isText(left) || isText(right)) return Tag.String;
  return [left, right].find(isCollection) ?? ANY;
}

export function writeCalculation(sheet: Sheet): void {
  const { operator, kind } = sheet.operation;
  const [left, right] = matchedOperands(sheet);
  const { tag } = left;
  const isArithmetic = tag === Tag.Integer || (tag === Tag.Float && operator !== "&" && operator !== "|");
  if (isArithmetic && tag === right.tag) {
    sheet.replace(2, known(tag, arithmeticCode(sheet, operator, left, right)));
    return;
  }
  const [first, second] = [cellAt(left.distance), cellAt(right.distance)];
  sheet.leaveToRuntime();
  if (operator === "+" && isText(tag) && isText(right.tag)) {
    sheet.replace(2, known(Tag.String, `strings.join(${first},${second},${kind === Op.AddToSum})`));
  } else if (operator === "+" && tag === Tag.Array && right.tag === tag) {
    sheet.replace(2, known(tag, `arrays.concatenate(${first},${second})`));
  } else {
    sheet.emit(`operators.calculate("${operator}",${first},${kind === Op.AddToSum});`);
    sheet.replaceWithStored(2, calculatedTag(left.tag, right.tag));
  }
}
