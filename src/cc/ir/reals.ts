/** Arithmetic on floating constants, bit for bit as the FP11 would do it. */
import * as float from "../../isa/float.ts";
import { signed } from "./fold.ts";
import type { BinaryOperator, Mode, UnaryOperator } from "./ir.ts";

export const realOf = (integer: number): bigint => float.fromInteger(integer);
export const compareReals = float.compare;

const operations: Partial<Record<BinaryOperator, (a: bigint, b: bigint) => float.FloatResult>> = {
  add: float.add,
  sub: float.subtract,
  mul: float.multiply,
  div: float.divide,
};

/** What overflows or divides by zero is left to do so when the program runs. */
function sound(result: float.FloatResult | undefined): bigint | undefined {
  return result?.error ? undefined : result?.value;
}

export function foldReals(operator: BinaryOperator, a: bigint, b: bigint): bigint | undefined {
  return sound(operations[operator]?.(a, b));
}

/** The bits of a floating result, or the number that "fix" gives. */
export function foldRealUnary(
  operator: UnaryOperator,
  bits: bigint,
  mode: Mode,
): bigint | number | undefined {
  if (operator === "negate") return float.negate(bits);
  if (operator === "round") return sound(float.convert(bits, "F"));
  const integer = Number(float.toInteger(bits));
  return integer === signed(integer, mode) ? integer : undefined;
}
