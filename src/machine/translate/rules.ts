/**
 * What the integer instructions compute, for translated code and the engine alike. A rule takes
 * SOURCE and DESTINATION to RESULT and the condition codes, wherever its operands are.
 */
import type { InstructionName } from "../../isa/instructions.ts";
import { setCodes, type Writer } from "./codes.ts";
import { C, DESTINATION, NZ, RESULT, SCRATCH, SOURCE, V } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code, Operand } from "./wasm.ts";

const [source, destination, result, carry] = [SOURCE, DESTINATION, RESULT, C].map(w.get);

export interface Size {
  readonly byte: boolean;
  readonly bits: number;
  readonly mask: number;
  readonly signed: (value: Operand) => Code;
  /** Moves the sign to bit 15. */
  readonly raised: (value: Code) => Code;
}

const WORD: Size = { byte: false, bits: 16, mask: 0o177777, signed: w.signed16, raised: w.push };
const BYTE: Size = {
  byte: true,
  bits: 8,
  mask: 0o377,
  signed: w.signed8,
  raised: (value) => w.shl(value, 8),
};

/** RESULT may be left with bits to spare. */
type Rule = (out: Writer, size: Size) => void;

export interface Computation {
  readonly size: Size;
  readonly writes: boolean;
  apply(out: Writer): void;
}

function logical(value: Operand, c?: number): Rule {
  return (out, { signed }) => setCodes(out, signed(w.tee(RESULT, value)), 0, c);
}

function sum(a: Operand, b: Operand, carries = true): Rule {
  return (out, { signed, raised, bits }) => {
    out.set(RESULT, w.add(a, b));
    out.set(V, raised(w.and(w.xor(a, result), w.xor(b, result))));
    setCodes(out, signed(result), undefined, carries ? w.shr(result, bits) : undefined);
  };
}

function difference(a: Operand, b: Operand, borrows = true): Rule {
  return (out, { signed, raised }) => {
    out.set(RESULT, w.sub(a, b));
    out.set(V, raised(w.and(w.xor(a, b), w.xor(a, result))));
    setCodes(out, signed(result), undefined, borrows ? w.shr(result, 31) : undefined);
  };
}

/** After a shift, V is N xor C. */
function shifted(value: (size: Size) => Code, leftwards: boolean): Rule {
  return (out, size) => {
    const lost = leftwards ? w.shr(destination, size.bits - 1) : w.and(destination, 1);
    const nz = size.signed(w.tee(RESULT, value(size)));
    setCodes(out, nz, w.xor(w.get(NZ), w.shl(carry, 15)), lost);
  };
}

function readingCodes(rule: Rule): Rule {
  return (out, size) => {
    out.loadCodes();
    rule(out, size);
  };
}

const ofBothSizes: Record<string, Rule> = {
  clr: logical(0, 0),
  com: logical(w.xor(destination, -1), 1),
  inc: sum(destination, 1, false),
  dec: difference(destination, 1, false),
  neg: difference(0, destination),
  adc: readingCodes(sum(destination, carry)),
  sbc: readingCodes(difference(destination, carry)),
  ror: readingCodes(
    shifted(({ bits }) => w.or(w.shl(carry, bits - 1), w.shr(destination, 1)), false),
  ),
  rol: readingCodes(shifted(() => w.or(w.shl(destination, 1), carry), true)),
  asr: shifted(({ signed }) => w.sar(signed(destination), 1), false),
  asl: shifted(() => w.shl(destination, 1), true),
  tst: logical(destination, 0),
  mov: logical(source),
  cmp(out, size) {
    difference(source, destination)(out, size);
    if (!size.byte) out.codes = "compared";
  },
  bit: logical(w.and(destination, source)),
  bic: logical(w.and(destination, w.xor(source, -1))),
  bis: logical(w.or(destination, source)),
};

const ofWords: Record<string, Rule> = {
  add: sum(destination, source),
  sub: difference(destination, source),
  xor: logical(w.xor(destination, source)),
  sxt: readingCodes(logical(w.sar(w.get(NZ), 31))),
  swab(out) {
    out.set(RESULT, w.or(w.shl(destination, 8), w.shr(destination, 8)));
    setCodes(out, w.signed8(result), out.model.swabKeepsV ? undefined : 0, 0);
  },
};

function sized(rules: Record<string, Rule>, size: Size): [string, Computation][] {
  return Object.entries(rules).map(([name, rule]) => [
    size.byte ? `${name}b` : name,
    { size, writes: !["tst", "cmp", "bit"].includes(name), apply: (out) => rule(out, size) },
  ]);
}

export const computations: Partial<Record<InstructionName, Computation>> = Object.fromEntries([
  ...sized({ ...ofBothSizes, ...ofWords }, WORD),
  ...sized(ofBothSizes, BYTE),
]);

/** An EIS instruction. DESTINATION is its register, then the odd one of its pair. */
export interface Extension {
  /** `known` is the source, where that is a constant. Every test comes before any change. */
  apply(out: Writer, known?: number): void;
  /** The new values of the register and of the odd one, with bits to spare. */
  readonly high: Code;
  readonly low?: Code;
}

const wideNz = w.or(w.and(result, 1 << 31), w.differs(result, 0));
const top = w.shr(result, 16);

/** Shifts DESTINATION, whose lowest bit is `lowest`, into RESULT. */
function shift(out: Writer, lowest: number, known: number | undefined): void {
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
    out.set(SCRATCH, w.sar(w.shl(source, 26), 26));
    out.emit(w.when(w.less(count, 0), right(count), left(count)));
  } else {
    const count = (known << 26) >> 26;
    out.emit(count < 0 ? right(count) : left(count));
  }
  setCodes(out, wideNz, w.get(V), carry);
}

export const extensions: Partial<Record<InstructionName, Extension>> = {
  mul: {
    apply(out) {
      out.set(RESULT, w.mul(w.signed16(source), w.sar(destination, 16)));
      setCodes(out, wideNz, 0, w.differs(result, w.signed16(result)));
    },
    high: top,
    low: result,
  },
  div: {
    apply(out) {
      out.failIf(w.or(w.isZero(source), w.equal(destination, 1 << 31)));
      out.set(RESULT, w.div(destination, w.signed16(source)));
      out.failIf(w.differs(result, w.signed16(result)));
      setCodes(out, result, 0, 0);
    },
    high: result,
    low: w.sub(destination, w.mul(result, source)),
  },
  ash: {
    apply(out, known) {
      out.set(DESTINATION, w.and(destination, -1 << 16));
      shift(out, 1 << 16, known);
    },
    high: top,
  },
  ashc: { apply: (out, known) => shift(out, 1, known), high: top, low: result },
};
