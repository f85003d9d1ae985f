/** Translations of the instructions that compute with words and bytes. */
import type { InstructionName } from "../../isa/instructions.ts";
import { type Block, constant, type Place, plus } from "./block.ts";
import { setCodes } from "./codes.ts";
import { C, DESTINATION, NZ, RESULT, SCRATCH, SOURCE, V } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code, Operand } from "./wasm.ts";

export type Emitter = (block: Block, word: number) => void;
export type Emitters = Partial<Record<InstructionName, Emitter>>;

const [source, destination, result] = [SOURCE, DESTINATION, RESULT].map(w.get);
const carry = w.get(C);

interface Size {
  readonly byte: boolean;
  readonly bits: number;
  readonly mask: number;
  readonly signed: (value: Operand) => Code;
  /** Moves the sign to bit 15. */
  readonly raised: (value: Code) => Code;
}

const sizes: Record<"" | "b", Size> = {
  "": { byte: false, bits: 16, mask: 0o177777, signed: w.signed16, raised: (value) => value },
  b: { byte: true, bits: 8, mask: 0o377, signed: w.signed8, raised: (value) => w.shl(value, 8) },
};

/** Sets RESULT, which may have bits to spare, and the condition codes. */
type Rule = (block: Block, size: Size) => void;

function logical(value: (size: Size) => Operand, c?: number): Rule {
  return (block, size) => setCodes(block, size.signed(w.tee(RESULT, value(size))), 0, c);
}

function sum(a: Operand, b: Operand, carries = true): Rule {
  return (block, { signed, raised, bits }) => {
    block.set(RESULT, w.add(a, b));
    block.set(V, raised(w.and(w.xor(a, result), w.xor(b, result))));
    setCodes(block, signed(result), w.get(V), carries ? w.shr(result, bits) : undefined);
  };
}

function difference(a: Operand, b: Operand, borrows = true): Rule {
  return (block, { signed, raised }) => {
    block.set(RESULT, w.sub(a, b));
    block.set(V, raised(w.and(w.xor(a, b), w.xor(a, result))));
    setCodes(block, signed(result), w.get(V), borrows ? w.shr(result, 31) : undefined);
  };
}

/** After a shift, V is N xor C. */
function shifted(value: (size: Size) => Code, leftwards: boolean): Rule {
  return (block, size) => {
    const out = leftwards ? w.shr(destination, size.bits - 1) : w.and(destination, 1);
    const nz = size.signed(w.tee(RESULT, value(size)));
    setCodes(block, nz, w.xor(w.get(NZ), w.shl(carry, 15)), out);
  };
}

function oneOperand(rule: Rule, size: Size, writes = true): Emitter {
  return (block, word) => {
    const place = block.operand(word, size.byte, writes);
    block.set(DESTINATION, place.load);
    block.commit();
    rule(block, size);
    if (writes) place.store(w.and(result, size.mask));
  };
}

/** Loads SOURCE. Some models read a source register only after they have found the destination. */
function bothOperands(block: Block, word: number, byte: boolean, writes: boolean): [Place, Place] {
  const late = block.region.model.lateSource && (word & 0o7000) === 0;
  const early = late ? undefined : block.operand(word >> 6, byte, false);
  const to = block.operand(word, byte, writes);
  const from = early ?? block.operand(word >> 6, byte, false);
  block.set(SOURCE, from.load);
  return [from, to];
}

/** With `sign`, adding a constant keeps what is known of a register, so its window stays open. */
function twoOperands(rule: Rule, size: Size, writes = true, sign = 0): Emitter {
  return (block, word) => {
    const [from, to] = bothOperands(block, word, size.byte, writes);
    block.set(DESTINATION, to.load);
    block.commit();
    rule(block, size);
    if (!writes) return;
    const value = w.and(result, size.mask);
    if (sign === 0 || !to.value || from.value?.base !== 0) to.store(value);
    else block.setRegister(word & 7, value, plus(to.value, sign * from.value.offset));
  };
}

function move({ byte, signed }: Size): Emitter {
  return (block, word) => {
    const [from, to] = bothOperands(block, word, byte, true);
    block.commit();
    setCodes(block, signed(source), 0);
    if (word & 0o70) to.store(source);
    else if (byte) block.setRegister(word & 7, w.and(w.get(NZ), 0o177777));
    else block.setRegister(word & 7, source, from.value);
  };
}

const compare: Rule = (block, size) => {
  difference(source, destination)(block, size);
  if (!size.byte) block.codes = "compared";
};

const bit = logical(() => w.and(destination, source));
const bic = logical(() => w.and(destination, w.xor(source, -1)));
const bis = logical(() => w.or(destination, source));

function ofSize(size: Size): Record<string, Emitter> {
  const one = (rule: Rule): Emitter => oneOperand(rule, size);
  const top = size.bits - 1;
  return {
    clr(block, word) {
      const place = block.operand(word, size.byte, true);
      block.commit();
      setCodes(block, 0, 0, 0);
      place.store(constant(0).code);
    },
    com: one(logical(() => w.xor(destination, -1), 1)),
    inc: one(sum(destination, 1, false)),
    dec: one(difference(destination, 1, false)),
    neg: one(difference(0, destination)),
    adc: one(sum(destination, carry)),
    sbc: one(difference(destination, carry)),
    ror: one(shifted(() => w.or(w.shl(carry, top), w.shr(destination, 1)), false)),
    rol: one(shifted(() => w.or(w.shl(destination, 1), carry), true)),
    asr: one(shifted(({ signed }) => w.sar(signed(destination), 1), false)),
    asl: one(shifted(() => w.shl(destination, 1), true)),
    tst: oneOperand(
      logical(() => destination, 0),
      size,
      false,
    ),
    mov: move(size),
    cmp: twoOperands(compare, size, false),
    bit: twoOperands(bit, size, false),
    bic: twoOperands(bic, size),
    bis: twoOperands(bis, size),
  };
}

const xor = twoOperands(
  logical(() => w.xor(destination, source)),
  sizes[""],
);

export const integerEmitters: Emitters = {
  ...Object.fromEntries(
    Object.entries(sizes).flatMap(([suffix, size]) =>
      Object.entries(ofSize(size)).map(([name, emitter]) => [name + suffix, emitter]),
    ),
  ),
  add: twoOperands(sum(destination, source), sizes[""], true, 1),
  sub: twoOperands(difference(destination, source), sizes[""], true, -1),
  xor: (block, word) => xor(block, word & 0o777),
  swab: oneOperand((block) => {
    block.set(RESULT, w.or(w.shl(destination, 8), w.shr(destination, 8)));
    setCodes(block, w.signed8(result), block.region.model.swabKeepsV ? w.get(V) : 0, 0);
  }, sizes[""]),
  sxt: oneOperand(
    logical(() => w.sar(w.get(NZ), 31)),
    sizes[""],
  ),
};

/** For words that are not in memory: each takes SOURCE and DESTINATION to RESULT and the codes. */
export const wordRules: Partial<Record<InstructionName, (block: Block) => void>> =
  Object.fromEntries(
    Object.entries({
      mov: logical(() => source),
      clr: logical(() => 0, 0),
      inc: sum(destination, 1, false),
      add: sum(destination, source),
      sub: difference(destination, source),
      bit,
      bic,
      bis,
    }).map(([name, rule]) => [name, (block: Block) => rule(block, sizes[""])]),
  );

/** The register of an EIS instruction, as it is after the source has been found. */
function eisOperands(block: Block, word: number): { high: Code; pair: Code; known?: number } {
  const { load, value } = block.operand(word, false, false);
  block.set(SOURCE, load);
  const number = (word >> 6) & 7;
  const high = w.shl(block.operand(number, false, false).load, 16);
  const pair = w.or(high, block.operand(number | 1, false, false).load);
  return { high, pair, known: value?.base === 0 ? value.offset : undefined };
}

function setPair(block: Block, word: number, high: Code, low: Code): void {
  block.setRegister((word >> 6) & 7, w.and(high, 0o177777));
  block.setRegister(((word >> 6) & 7) | 1, w.and(low, 0o177777));
}

const wideNz = w.or(w.and(result, 1 << 31), w.differs(result, 0));

/** Shifts DESTINATION, whose lowest bit is `lowest`, into RESULT. */
function shift(block: Block, lowest: number, known: number | undefined): void {
  const left = (count: Operand): Code => [
    w.set(RESULT, w.shl(destination, count)),
    w.set(C, w.and(w.rotate(destination, count), w.differs(count, 0))),
    w.set(V, w.shl(w.differs(w.sar(result, count), destination), 15)),
  ];
  const right = (count: Operand): Code => [
    w.set(RESULT, w.sar(destination, w.xor(count, -1))),
    w.set(C, w.differs(w.and(result, lowest), 0)),
    w.set(RESULT, w.and(w.sar(result, 1), -lowest)),
    w.set(V, 0),
  ];
  if (known === undefined) {
    const count = w.get(SCRATCH);
    block.set(SCRATCH, w.sar(w.shl(source, 26), 26));
    block.emit(w.when(w.less(count, 0), right(count), left(count)));
  } else {
    const count = (known << 26) >> 26;
    block.emit(count < 0 ? right(count) : left(count));
  }
  setCodes(block, wideNz, w.get(V));
}

export const extendedEmitters: Emitters = {
  mul(block, word) {
    const { high } = eisOperands(block, word);
    block.set(RESULT, w.mul(w.signed16(source), w.sar(high, 16)));
    block.commit();
    setCodes(block, wideNz, 0, w.differs(result, w.signed16(result)));
    setPair(block, word, w.shr(result, 16), result);
  },
  div(block, word) {
    block.set(DESTINATION, eisOperands(block, word).pair);
    block.failIf(w.or(w.isZero(source), w.equal(destination, 1 << 31)));
    block.set(RESULT, w.div(destination, w.signed16(source)));
    block.failIf(w.differs(result, w.signed16(result)));
    block.commit();
    setCodes(block, result, 0, 0);
    setPair(block, word, result, w.sub(destination, w.mul(result, source)));
  },
  ash(block, word) {
    const { high, known } = eisOperands(block, word);
    block.set(DESTINATION, high);
    block.commit();
    shift(block, 1 << 16, known);
    block.setRegister((word >> 6) & 7, w.shr(result, 16));
  },
  ashc(block, word) {
    const { pair, known } = eisOperands(block, word);
    block.set(DESTINATION, pair);
    block.commit();
    shift(block, 1, known);
    setPair(block, word, w.shr(result, 16), result);
  },
};
