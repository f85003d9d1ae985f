/** Machine instructions: addressing modes, operand forms, and jumps that choose their length. */
import { constant, expression } from "./expression.ts";
import { absolute, type Pass, type Value } from "./pass.ts";
import { Type } from "./symbols.ts";
import type { Token } from "./tokens.ts";

interface Operand {
  /** Mode and register. */
  bits: number;
  index?: Value;
  token: Token;
}

const DEFERRED = 0o10;
const PC_RELATIVE = 0o67;
/** Tells a bare address from `n(pc)`, which has the same mode but is taken as written. */
const RELATIVE_MARK = 0o100;
const JUMP_ABSOLUTE = 0o137;
const LOAD_FLOATING = 0o172400;
const STORE_FLOATING = 0o174000;
/** V6 keeps a bit for each of this many jumps, and makes the rest long. */
const MOST_SHORT_JUMPS = 1024;

function checkRegister(pass: Pass, token: Token, { type, value }: Value, highest = 7): number {
  const isNumber = type === Type.absolute || (type > Type.bss && type !== Type.external);
  if (type !== Type.undefined && (!isNumber || value > highest)) {
    const wanted = highest === 7 ? "a register" : "one of fr0 to fr3";
    pass.complain(token, "as-operand", `this must be ${wanted}`);
  }
  return value & highest;
}

function register(pass: Pass, highest = 7): number {
  return checkRegister(pass, pass.reader.peek(), expression(pass), highest);
}

function parenthesised(pass: Pass): number {
  pass.reader.expect("(");
  const number = register(pass);
  pass.reader.expect(")");
  return number;
}

function directOperand(pass: Pass, deferred: boolean): Omit<Operand, "token"> {
  const { reader } = pass;
  const token = reader.peek();
  if (reader.accept("$")) return { bits: 0o27, index: expression(pass) };
  if (token.kind === "(") {
    const number = parenthesised(pass);
    if (reader.accept("+")) return { bits: 0o20 | number };
    return deferred ? { bits: 0o60 | number, index: absolute(0) } : { bits: DEFERRED | number };
  }
  if (token.kind === "-" && reader.peek(1).kind === "(") {
    reader.next();
    return { bits: 0o40 | parenthesised(pass) };
  }
  if (token.kind === "*") reader.fail(token, "as-operand", "an operand has at most one '*'");
  const value = expression(pass);
  if (reader.peek().kind === "(") return { bits: 0o60 | parenthesised(pass), index: value };
  if (value.type === Type.register) return { bits: checkRegister(pass, token, value) };
  return { bits: PC_RELATIVE | RELATIVE_MARK, index: value };
}

function operand(pass: Pass): Operand {
  const token = pass.reader.peek();
  const deferred = pass.reader.accept("*");
  const { bits, index } = directOperand(pass, deferred);
  return { bits: deferred ? bits | DEFERRED : bits, index, token };
}

function indexWord(pass: Pass, { bits, token }: Operand, { type, value, symbol }: Value): void {
  const relative = (bits & RELATIVE_MARK) !== 0;
  pass.word(
    token,
    { type, value: relative ? value - pass.dot.value - 2 : value, symbol },
    relative,
  );
}

/** The instruction word, with `last` in its low six bits, then the operands' index words. */
function emit(pass: Pass, token: Token, word: number, last?: Operand, first?: Operand): void {
  pass.word(
    token,
    absolute(word | (((first?.bits ?? 0) & 0o77) << 6) | ((last?.bits ?? 0) & 0o77)),
  );
  if (first?.index) indexWord(pass, first, first.index);
  if (last?.index) indexWord(pass, last, last.index);
}

function registerIn(pass: Pass, { bits, token }: Operand, highest: number): number {
  return checkRegister(pass, token, absolute(bits), highest) << 6;
}

/** The words from the next instruction to a branch's target. */
function displacement(
  pass: Pass,
  token: Token,
  target: Value,
  least: number,
  most: number,
): number {
  const bytes = target.value - (pass.dot.value + 2);
  if (target.type === Type.undefined) return 0;
  if (target.type !== pass.dot.type) {
    pass.complain(token, "as-branch", "a branch's target must be in the same segment and file");
  } else if (bytes & 1) pass.complain(token, "as-branch", "this target is at an odd address");
  else if (bytes < least * 2 || bytes > most * 2) {
    const wayOut = most > 0 ? "; jbr, jeq and their like reach any distance" : "";
    const reach = `this instruction reaches from ${least * 2} to ${most * 2}`;
    pass.complain(token, "as-branch", `the target is ${bytes} bytes away and ${reach}${wayOut}`);
  }
  return bytes >> 1;
}

function branch(pass: Pass, token: Token, opcode: number, target: Value): void {
  emit(pass, token, opcode | (displacement(pass, token, target, -128, 127) & 0o377));
}

/** Lengths are settled once, in source order, so a forward distance is an overestimate. */
function isLong(pass: Pass, target: Value): boolean {
  const number = pass.jumpsSeen++;
  if (pass.final) return pass.program.longJumps[number];
  const distance = target.value - pass.dot.value;
  if (pass.stage === "estimate") {
    // V6's first pass takes an external label for one in another segment.
    const elsewhere = target.type !== pass.dot.type || target.symbol !== undefined;
    return elsewhere || distance >= 0 || distance < -254;
  }
  const estimate = distance > 0 ? distance - pass.shrinkage : distance;
  const reaches = target.type === pass.dot.type && estimate >= -254 && estimate <= 256;
  return (pass.program.longJumps[number] = !reaches || number >= MOST_SHORT_JUMPS);
}

function jump(pass: Pass, token: Token, opcode: number, conditional: boolean): void {
  const at = pass.reader.peek();
  const target = expression(pass);
  if (!isLong(pass, target)) return branch(pass, at, opcode, target);
  // The opposite branch, over the two words of the jump.
  if (conditional) emit(pass, token, (opcode ^ 0o400) | 2);
  emit(pass, token, JUMP_ABSOLUTE);
  pass.word(at, target);
}

function twoOperands(pass: Pass, token: Token, type: number, opcode: number): void {
  const first = operand(pass);
  pass.reader.expect(",");
  const second = operand(pass);
  if (type === Type.movf) {
    const stores = first.bits < 4;
    type = stores ? Type.floatingStore : Type.floatingLoad;
    opcode = stores ? STORE_FLOATING : LOAD_FLOATING;
  }
  if (type === Type.twoOperands) emit(pass, token, opcode, second, first);
  else if (type === Type.floatingStore)
    emit(pass, token, opcode | registerIn(pass, first, 3), second);
  else {
    const highest = type === Type.floatingLoad ? 3 : 7;
    emit(pass, token, opcode | registerIn(pass, second, highest), first);
  }
}

function leadingRegister(pass: Pass): number {
  const number = register(pass);
  pass.reader.expect(",");
  return number << 6;
}

/** Assembles the rest of a statement whose keyword has this type and value. */
export function instruction(pass: Pass, token: Token, type: number, opcode: number): void {
  const next = pass.reader.peek();
  switch (type) {
    case Type.oneOperand:
      return emit(pass, token, opcode, operand(pass));
    case Type.registerAndOperand:
      return emit(pass, token, opcode | leadingRegister(pass), operand(pass));
    case Type.register1:
      return emit(pass, token, opcode | register(pass));
    case Type.number3:
      return emit(pass, token, opcode | constant(pass, 0o7));
    case Type.number6:
      return emit(pass, token, opcode | constant(pass, 0o77));
    case Type.number8:
      return emit(pass, token, opcode | constant(pass, 0o377));
    case Type.branch:
      return branch(pass, next, opcode, expression(pass));
    case Type.jump:
    case Type.conditionalJump:
      return jump(pass, token, opcode, type === Type.conditionalJump);
    case Type.sob: {
      const word = opcode | leadingRegister(pass);
      const back = -displacement(pass, pass.reader.peek(), expression(pass), -63, 0);
      return emit(pass, token, word | (back & 0o77));
    }
    default:
      return twoOperands(pass, token, type, opcode);
  }
}
