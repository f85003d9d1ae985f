/** Instructions that compare and branch. */
import { signedByte } from "../ir/fold.ts";
import { mirrors, unsignedRelations, type Relation, type Test, type Value } from "../ir/ir.ts";
import { isConstant, isSignedByte, isWithConstant } from "../ir/values.ts";
import { immediate, numberOf } from "./code.ts";
import type { Block, Condition, Operand } from "./code.ts";
import { accumulator, doubleOperand } from "./select-double.ts";
import { pair } from "./select-long.ts";
import { byteOperand, difficulty, operand } from "./select-word.ts";
import type { Pair, Selection } from "./selection.ts";

export function compareOperands(s: Selection, left: Operand, right: Operand, byte = false): void {
  if (numberOf(right) === 0) s.emit(byte ? "tstb" : "tst", left);
  else s.emit(byte ? "cmpb" : "cmp", left, right);
}

/** Both operands, with the harder evaluated first. */
function both(left: Value, right: Value, evaluate: (value: Value) => Operand): Pair {
  if (difficulty(right) <= difficulty(left)) return [evaluate(left), evaluate(right)];
  const second = evaluate(right);
  return [evaluate(left), second];
}

function isUnsignedByte(value: Value): boolean {
  if (value.kind === "constant") return value.value >>> 8 === 0;
  return isWithConstant(value, "and") && value.right.value === 0o377;
}

function testBits(s: Selection, relation: Relation, left: Value, right: Value): Condition {
  const narrow = isSignedByte(left) && (isSignedByte(right) || isUnsignedByte(right));
  const halved = isConstant(right, 0o200) && (narrow || left.kind === "temporary");
  if (halved || isConstant(right, -0o100000)) {
    s.emit(halved ? "tstb" : "tst", halved ? byteOperand(s, left) : operand(s, left));
    return relation === "eq" ? "pl" : "mi";
  }
  const [bits, wanted] = both(left, right, (value) => (narrow ? byteOperand : operand)(s, value));
  s.emit(narrow ? "bitb" : "bit", wanted, bits);
  return relation;
}

function compareWords(s: Selection, { relation, left, right }: Test): Condition {
  const unsigned = isUnsignedByte(left) && isUnsignedByte(right);
  if (unsigned || (isSignedByte(left) && isSignedByte(right))) {
    const [a, b] = both(left, right, (value) =>
      value.kind === "constant" ? immediate(signedByte(value.value)) : byteOperand(s, value),
    );
    compareOperands(s, a, b, true);
    return unsigned ? (unsignedRelations[relation] ?? relation) : relation;
  }
  const equality = relation === "eq" || relation === "ne";
  if (equality && isConstant(right, 0) && left.kind === "binary" && left.operator === "and") {
    return testBits(s, relation, left.left, left.right);
  }
  compareOperands(s, ...both(left, right, (value) => operand(s, value)));
  return relation;
}

/** `cmpf` subtracts its accumulator from its other operand. */
function compareDoubles(s: Selection, { relation, left, right }: Test): Condition {
  const withZero = right.kind === "real" && right.bits === 0n;
  if (withZero) {
    s.emit("tstf", doubleOperand(s, left));
  } else {
    const first = accumulator(s, left);
    s.emit("cmpf", doubleOperand(s, right), first);
  }
  s.emit("cfcc");
  return withZero ? relation : mirrors[relation];
}

const strictly: Partial<Record<Relation, Relation>> = { le: "lt", ge: "gt", los: "lo", his: "hi" };

export function branchOnPairs(
  s: Selection,
  relation: Relation,
  [left, right]: [Pair, Pair],
  whenTrue: Block,
  whenFalse: Block,
): void {
  compareOperands(s, left[0], right[0]);
  const byHighWords = /^(lt|ge|lo|his)$/.test(relation) && numberOf(right[1]) === 0;
  if (byHighWords) return s.branch(relation, whenTrue, whenFalse);
  if (relation !== "eq" && relation !== "ne") s.branchIf(strictly[relation] ?? relation, whenTrue);
  s.branchIf("ne", relation === "ne" ? whenTrue : whenFalse);
  compareOperands(s, left[1], right[1]);
  s.branch(unsignedRelations[relation] ?? relation, whenTrue, whenFalse);
}

/** The value is a test, or a constant that a test has been folded to. */
export function branchOn(s: Selection, value: Value, whenTrue: Block, whenFalse: Block): void {
  if (value.kind !== "test") {
    s.jump(isConstant(value, 0) ? whenFalse : whenTrue);
  } else if (value.left.mode === "long") {
    const operands: [Pair, Pair] = [pair(s, value.left), pair(s, value.right)];
    branchOnPairs(s, value.relation, operands, whenTrue, whenFalse);
  } else {
    const compare = value.left.mode === "double" ? compareDoubles : compareWords;
    s.branch(compare(s, value), whenTrue, whenFalse);
  }
}
