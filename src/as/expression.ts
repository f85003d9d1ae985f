/** Expressions: strictly left to right, grouped by brackets, and a blank between operands adds. */
import { octal } from "../isa/numbers.ts";
import { limits } from "./limits.ts";
import { absolute, isRelocatable, type Pass, type Value } from "./pass.ts";
import { type AsSymbol, decOnly, Type } from "./symbols.ts";
import type { Token } from "./tokens.ts";

const UNDEFINED: Value = { type: Type.undefined, value: 0 };

/** The count is the signed low six bits, as `ash` takes it. */
function shiftLeft(value: number, count: number): number {
  const places = (count << 26) >> 26;
  if (places >= 0) return places > 15 ? 0 : value << places;
  return ((value << 16) >> 16) >> Math.min(-places, 31);
}

function shiftRight(value: number, count: number): number {
  return count === 0 ? value : shiftLeft(value >> 1, 1 - count);
}

/** The dividend is unsigned and the divisor signed. A quotient that does not fit is not stored. */
function divide(dividend: number, divisor: number): [quotient: number, remainder: number] {
  const signed = (divisor << 16) >> 16;
  const quotient = Math.trunc(dividend / signed);
  return quotient >= -0o100000 && quotient <= 0o77777
    ? [quotient, dividend % signed]
    : [0, dividend];
}

const operators: Partial<Record<Token["kind"], (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => Math.imul(left, right),
  "/": (left, right) => divide(left, right)[0],
  "%": (left, right) => divide(left, right)[1],
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "<<": shiftLeft,
  ">>": shiftRight,
  "!": (left, right) => left + ~right,
  "^": (left) => left,
};

const OPERATORS = new Set(Object.keys(operators));

function isAddress(type: number): boolean {
  return isRelocatable(type) || type === Type.external;
}

function combinedType(operator: Token["kind"], left: number, right: number): number | undefined {
  if (operator === "^") return right;
  if (left === Type.undefined || right === Type.undefined) return Type.undefined;
  if (!isAddress(left) && !isAddress(right)) return Math.max(left, right);
  if (operator === "+" && !isAddress(left)) return right;
  if ((operator === "+" || operator === "-") && !isAddress(right)) return left;
  return operator === "-" && left === right && isRelocatable(left) ? Type.absolute : undefined;
}

function combine(pass: Pass, at: Token, operator: Token["kind"], left: Value, right: Value): Value {
  const type = combinedType(operator, left.type, right.type);
  if (type === undefined) {
    const rule = "an address can only be offset by a number, or less another in the same segment";
    pass.complain(at, "as-relocation", rule);
  }
  const value = (operators[operator]?.(left.value, right.value) ?? 0) & 0o177777;
  const symbol = right.type === Type.external ? right.symbol : (left.symbol ?? right.symbol);
  return { type: type ?? Type.undefined, value, symbol };
}

function reportUndefined(pass: Pass, token: Token): void {
  const { reader } = pass;
  const instruction = decOnly.get(token.text)?.instruction;
  if (instruction === undefined) {
    const notes = [{ message: `if another file defines it, add '.globl ${token.text}'` }];
    const message = `'${token.text}' is not defined`;
    return reader.report(token, { code: "as-undefined", message, notes });
  }
  const like = { none: "", dst: "^tst", number3: "^sys", number8: "^sys" }[
    instruction.operands as string
  ];
  const spelling = instruction.v6Names[0];
  const range = reader.rangeOf(token);
  const definition = `${token.text} = ${octal(instruction.opcode, 1)}${like}`;
  const top = { file: range.file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const fix = spelling
    ? { title: `Write '${spelling}'`, edits: [{ range, text: spelling }] }
    : { title: `Define it: ${definition}`, edits: [{ range: top, text: `${definition}\n` }] };
  reader.report(token, {
    code: "as-dec-instruction",
    message: `V6's assembler has no '${token.text}'`,
    notes: [{ message: "bare and kernel projects have all of DEC's names, as has 'as --dec'" }],
    fixes: [fix],
  });
}

function symbolValue(pass: Pass, token: Token, symbol: AsSymbol): Value {
  const { type, value, external } = symbol;
  if (type !== Type.undefined) return { type, value, symbol: external ? symbol : undefined };
  if (external) return { type: Type.external, value: 0, symbol };
  if (pass.final) reportUndefined(pass, token);
  return UNDEFINED;
}

function numericLabel(pass: Pass, token: Token): Value {
  const forward = token.text.endsWith("f");
  const seen = pass.numericLabelsSeen[token.value];
  const label = pass.program.numericLabels[token.value][forward ? seen : seen - 1];
  if (label !== undefined) return label;
  const side = forward ? "after" : "before";
  pass.complain(token, "as-undefined", `there is no '${token.value}:' ${side} this`);
  return UNDEFINED;
}

function operand(pass: Pass, depth: number): Value | undefined {
  const { reader } = pass;
  const token = reader.peek();
  if (token.symbol) return symbolValue(pass, reader.next(), token.symbol);
  if (token.kind === "number") return absolute(reader.next().value);
  if (token.kind === "temporary") return numericLabel(pass, reader.next());
  if (!reader.accept("[")) return undefined;
  if (depth === limits.brackets) {
    reader.fail(token, "as-syntax", `brackets nest more than ${limits.brackets} deep`);
  }
  const value = expression(pass, depth + 1);
  reader.expect("]");
  return value;
}

/** A missing first operand is 0, which is how `-x` and `!x` work. */
export function expression(pass: Pass, depth = 0): Value {
  const { reader } = pass;
  let result: Value | undefined;
  let operator: Token | undefined;
  for (;;) {
    const token = reader.peek();
    if (OPERATORS.has(token.kind)) {
      if (operator) reader.unexpected("an operand");
      operator = reader.next();
      continue;
    }
    const right = operand(pass, depth);
    if (right === undefined) return result ?? reader.unexpected("an expression");
    const isAlone = !result && !operator;
    result = isAlone
      ? { type: right.type, value: right.value & 0o177777, symbol: right.symbol }
      : combine(pass, operator ?? token, operator?.kind ?? "+", result ?? absolute(0), right);
    operator = undefined;
  }
}

/** An expression whose value the linker could not supply. */
export function constant(pass: Pass, largest = 0o177777): number {
  const token = pass.reader.peek();
  const { type, value } = expression(pass);
  if (isAddress(type))
    pass.complain(token, "as-relocation", "this must be a number, not an address");
  else if (value > largest) {
    pass.complain(token, "as-operand", `this must be from 0 to ${octal(largest, 1)} (octal)`);
  }
  return value & largest;
}
