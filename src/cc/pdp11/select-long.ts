/** Instructions for 32-bit values, which are pairs of words with the high one first. */
import type { Binary, BinaryOperator, Unary, Value } from "../ir/ir.ts";
import { isCommutative, isUnary, unary } from "../ir/values.ts";
import { immediate, numberOf, register, stack, type Memory } from "./code.ts";
import { accumulator } from "./select-double.ts";
import {
  accessed,
  besidePair,
  combine,
  difficulty,
  operand,
  owned,
  signOf,
} from "./select-word.ts";
import type { Pair, Selection } from "./selection.ts";

export const RESULT_PAIR: Pair = [register(0), register(1)];

const helpers: Partial<Record<BinaryOperator, string>> = {
  mul: "lmul",
  div: "ldiv",
  rem: "lrem",
  udiv: "uldiv",
  urem: "ulrem",
};

export function halves(memory: Memory): Pair {
  return [memory, { ...memory, offset: memory.offset + 2 }];
}

export function constantPair(value: number): Pair {
  return [immediate(value >> 16), immediate(value)];
}

export function movePair(s: Selection, [high, low]: Pair, target: Pair): void {
  s.move(high, target[0]);
  s.move(low, target[1]);
}

export function copyPair(s: Selection, [high, low]: Pair): Pair {
  return [s.copy(high), s.copy(low)];
}

/** Operands with the value, not to be changed. */
export function pair(s: Selection, value: Value): Pair {
  switch (value.kind) {
    case "constant":
      return constantPair(value.value);
    case "temporary":
      return s.registersOf(value.temporary) as Pair;
    case "load":
      return halves(accessed(s, value));
    case "unary":
      return unaryPair(s, value);
    case "binary":
      return binaryPair(s, value);
    default:
      throw new Error(`a ${value.kind} is not a long`);
  }
}

function ownedPair(s: Selection, value: Value): Pair {
  return copyPair(s, pair(s, value));
}

function unaryPair(s: Selection, { operator, operand: inner }: Unary): Pair {
  if (operator === "widen-unsigned") return [immediate(0), owned(s, inner)];
  if (operator === "widen") {
    const [low, high] = [owned(s, inner), s.fresh()];
    signOf(s, low, high);
    return [high, low];
  }
  if (operator === "fix") {
    const source = accumulator(s, inner);
    s.emit("setl");
    s.emit("movfi", source, stack(-4));
    s.emit("seti");
    return copyPair(s, [stack(2), stack(2)]);
  }
  const result = ownedPair(s, inner);
  for (const half of result) s.emit(operator === "negate" ? "neg" : "com", half);
  if (operator === "negate") s.emit("sbc", result[0]);
  return result;
}

export function worksInPlace(operator: BinaryOperator): boolean {
  return ["add", "sub", "and", "or", "xor"].includes(operator);
}

/** The right operand of an operator that `worksInPlace`, as `combinePair` wants it. */
export function rightPair(s: Selection, operator: BinaryOperator, right: Value): Pair {
  return pair(s, operator === "and" ? unary("complement", right) : right);
}

/** The high words go first, so that the source may be the target itself. */
export function combinePair(
  s: Selection,
  operator: BinaryOperator,
  source: Pair,
  target: Pair,
): void {
  const [high, low] = source.map(numberOf);
  if (operator === "add" && high === -1 && low !== undefined && low !== 0) {
    return combinePair(s, "sub", [immediate(0), immediate(-low)], target);
  }
  combine(s, operator, source[0], target[0]);
  if (operator !== "add" && operator !== "sub") return combine(s, operator, source[1], target[1]);
  if (low === 0) return;
  s.emit(operator, source[1], target[1]);
  s.emit(operator === "add" ? "adc" : "sbc", target[0]);
}

function binaryPair(s: Selection, value: Binary): Pair {
  const { operator } = value;
  let { left, right } = value;
  if (operator === "mul" && s.eis && isUnary(left, "widen")) {
    const factor = isUnary(right, "widen") ? right.operand : shortConstant(right);
    if (factor) return product(s, left.operand, factor);
  }
  const helper = helpers[operator];
  if (helper) {
    for (const argument of [right, left]) pushPair(s, argument);
    s.helper(helper, 8);
    return copyPair(s, RESULT_PAIR);
  }
  if (!worksInPlace(operator)) return shift(s, value);
  if (isCommutative(operator) && difficulty(right) > difficulty(left))
    [left, right] = [right, left];
  const result = ownedPair(s, left);
  combinePair(s, operator, rightPair(s, operator, right), result);
  return result;
}

export function pushPair(s: Selection, value: Value): void {
  for (const half of pair(s, value).toReversed()) s.push(half);
}

function shortConstant(value: Value): Value | undefined {
  const fits = value.kind === "constant" && Math.abs(value.value) <= 0o77777;
  return fits ? unary("narrow", value) : undefined;
}

function product(s: Selection, left: Value, right: Value): Pair {
  const factor = besidePair(s, right);
  s.move(operand(s, left), RESULT_PAIR[0]);
  s.emit("mul-long", factor, RESULT_PAIR[0]);
  return copyPair(s, RESULT_PAIR);
}

function shiftOnce(s: Selection, operator: BinaryOperator, [high, low]: Pair): void {
  if (operator === "shl") {
    s.emit("asl", low);
    s.emit("rol", high);
    return;
  }
  if (operator === "ushr") s.emit("clc");
  s.emit(operator === "ushr" ? "ror" : "asr", high);
  s.emit("ror", low);
}

function shiftByWord(s: Selection, operator: BinaryOperator, [high, low]: Pair): Pair {
  if (operator === "shl") return [s.copy(low), immediate(0)];
  const moved = s.copy(high);
  if (operator === "ushr") return [immediate(0), moved];
  const sign = s.fresh();
  signOf(s, moved, sign);
  return [sign, moved];
}

function shift(s: Selection, { operator, left, right }: Binary): Pair {
  const count = right.kind === "constant" ? right.value : undefined;
  if (count === 16) return shiftByWord(s, operator, pair(s, left));
  const result = ownedPair(s, left);
  if (count === 1) {
    shiftOnce(s, operator, result);
    return result;
  }
  if (!s.eis || (operator === "ushr" && count === undefined)) {
    s.repeat(owned(s, right), () => shiftOnce(s, operator, result));
    return result;
  }
  const places = besidePair(s, operator === "shl" ? right : unary("negate", right));
  movePair(s, result, RESULT_PAIR);
  s.emit("ashc", places, RESULT_PAIR[0]);
  const shifted = copyPair(s, RESULT_PAIR);
  if (operator === "ushr")
    combinePair(s, "and", constantPair(~(-1 >>> (count as number))), shifted);
  return shifted;
}
