/** Instructions for floating values. The FP11 stays in double mode, with 16-bit integers. */
import { toWords } from "../../isa/float.ts";
import type { Binary, Unary, Value } from "../ir/ir.ts";
import { isCommutative } from "../ir/values.ts";
import { immediate, indexed, stack, type Operand, type Register } from "./code.ts";
import type { Opcode } from "./opcodes.ts";
import { pair } from "./select-long.ts";
import { accessed, difficulty, operand } from "./select-word.ts";
import type { Selection } from "./selection.ts";

/** An immediate operand is the first word alone; the FP11 takes the rest as zero. */
function realOperand(s: Selection, bits: bigint): Operand {
  const [first, ...rest] = toWords(bits);
  if (rest.every((word) => word === 0)) return immediate(first);
  const { reals } = s.code;
  const label = reals.get(bits) ?? s.names.fresh();
  reals.set(bits, label);
  return indexed(undefined, 0, label);
}

/** An operand with the value, not to be changed. */
export function doubleOperand(s: Selection, value: Value): Operand {
  switch (value.kind) {
    case "real":
      return realOperand(s, value.bits);
    case "temporary":
      return s.registersOf(value.temporary)[0];
    case "load":
      return value.cell === "double" ? accessed(s, value) : into(s, "movof", accessed(s, value));
    case "unary":
      return computeUnary(s, value);
    case "binary":
      return computeBinary(s, value);
    default:
      throw new Error(`a ${value.kind} is not a double`);
  }
}

/** A register with the value, which the caller may change. */
export function accumulator(s: Selection, value: Value): Register {
  const result = s.fresh(true);
  moveDouble(s, value, result);
  return result;
}

export function moveDouble(s: Selection, value: Value, target: Operand): void {
  if (value.kind === "real" && value.bits === 0n) s.emit("clrf", target);
  else if (target.kind === "register") s.emit("movf", doubleOperand(s, value), target);
  else s.emit("movf", accumulator(s, value), target);
}

function into(s: Selection, op: Opcode, source: Operand): Register {
  const result = s.fresh(true);
  s.emit(op, source, result);
  return result;
}

function computeUnary(s: Selection, { operator, operand: inner }: Unary): Register {
  if (operator === "float") {
    return inner.mode === "word" ? into(s, "movif", operand(s, inner)) : fromLong(s, inner);
  }
  const result = accumulator(s, inner);
  if (operator === "negate") {
    s.emit("negf", result);
    return result;
  }
  s.emit("movfo", result, stack(-4));
  return into(s, "movof", stack(4));
}

function fromLong(s: Selection, value: Value): Register {
  const [high, low] = pair(s, value);
  if (value.kind !== "load") {
    s.move(low, stack(-2));
    s.move(high, stack(-2));
  }
  s.emit("setl");
  const result = into(s, "movif", value.kind === "load" ? high : stack(4));
  s.emit("seti");
  return result;
}

function computeBinary(s: Selection, value: Binary): Register {
  const { operator } = value;
  const rightFirst = difficulty(value.right) > difficulty(value.left);
  const swapped = isCommutative(operator) && (rightFirst || value.left.kind === "real");
  const [left, right] = swapped ? [value.right, value.left] : [value.left, value.right];
  const early = rightFirst && !swapped ? doubleOperand(s, right) : undefined;
  const result = accumulator(s, left);
  s.emit(`${operator}f` as Opcode, early ?? doubleOperand(s, right), result);
  return result;
}
