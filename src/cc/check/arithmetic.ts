/** Integer arithmetic as a machine of any word length does it. */
import type { ArithmeticOperator, ComparisonOperator } from "../tree.ts";

interface Width {
  bits: number;
  signed: boolean;
}

/** The value that the low bits of `value` stand for. */
export function wrap(value: number | bigint, { bits, signed }: Width): number {
  const whole = BigInt(value);
  return Number(signed ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole));
}

export function fits(value: number | bigint, { bits, signed }: Width): boolean {
  return signed
    ? value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1)
    : value >= 0 && value < 2 ** bits;
}

const operations: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
};

export function isArithmeticOperator(text: string): text is ArithmeticOperator {
  return Object.hasOwn(operations, text);
}

/** The result before it is cut to the word. Nothing for a division by zero or a wild shift. */
export function exactResult(
  operator: ArithmeticOperator,
  left: number,
  right: number,
): bigint | undefined {
  if ((operator === "/" || operator === "%") && right === 0) return undefined;
  if ((operator === "<<" || operator === ">>") && (right < 0 || right > 63)) return undefined;
  return operations[operator](BigInt(left), BigInt(right));
}

export function integerArithmetic(
  operator: ArithmeticOperator,
  left: number,
  right: number,
  width: Width,
): number | undefined {
  const exact = exactResult(operator, left, right);
  return exact === undefined ? undefined : wrap(exact, width);
}

const comparisons: Record<ComparisonOperator, (left: number, right: number) => boolean> = {
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

export function isComparison(text: string): text is ComparisonOperator {
  return Object.hasOwn(comparisons, text);
}

export function compareIntegers(
  operator: ComparisonOperator,
  left: number,
  right: number,
): boolean {
  return comparisons[operator](left, right);
}
