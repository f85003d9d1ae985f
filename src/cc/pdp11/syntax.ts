/** Instructions and operands as V6's assembler spells them. */
import { FR0, isIndirect, R5, SP, type Instruction, type Operand } from "./code.ts";

/** Octal, with a sign where that reads better. */
export function numeral(value: number): string {
  const word = value & 0o177777;
  return word >= 0o177600 ? `-${(0o200000 - word).toString(8)}` : word.toString(8);
}

function signedNumeral(value: number): string {
  return `${value < 0 ? "-" : ""}${Math.abs(value).toString(8)}`;
}

export function displacement(symbol: string | undefined, offset: number): string {
  if (symbol === undefined) return numeral(offset);
  return offset === 0 ? symbol : `${symbol}${offset > 0 ? "+" : ""}${signedNumeral(offset)}`;
}

export function registerName(number: number): string {
  return number >= FR0 ? `fr${number - FR0}` : number === SP ? "sp" : `r${number}`;
}

function operandText(operand: Operand): string {
  if (operand.kind === "register") return registerName(operand.register);
  const { symbol, offset } = operand;
  const fixed = displacement(symbol, offset);
  if (operand.kind === "immediate") return `$${fixed}`;
  const star = operand.deferred ? "*" : "";
  if (operand.base === undefined) return symbol || star ? star + fixed : `*$${fixed}`;
  const base = `(${registerName(operand.base)})`;
  if (operand.step) return operand.step > 0 ? `${star}${base}+` : `${star}-${base}`;
  return isIndirect(operand) ? base : star + (symbol ? fixed : signedNumeral(offset)) + base;
}

/** With no frame, an argument is reached from sp, which has moved `depth` bytes since entry. */
function fromStackPointer(operand: Operand, depth: number | undefined): Operand {
  if (depth === undefined || operand.kind !== "memory" || operand.base !== R5) return operand;
  return { ...operand, base: SP, offset: operand.offset - 2 + depth };
}

/** `depth` is given for a frameless function. */
export function instructionText({ op, source, target }: Instruction, depth?: number): string {
  const popped = source?.kind === "memory" && source.base === SP ? (source.step ?? 0) : 0;
  const first = op === "jsr" ? "pc" : source && operandText(fromStackPointer(source, depth));
  const name = op === "mul-long" ? "mul" : op;
  if (!target) return name;
  const last = operandText(fromStackPointer(target, depth === undefined ? depth : depth - popped));
  return first ? `${name}\t${first},${last}` : `${name}\t${last}`;
}
