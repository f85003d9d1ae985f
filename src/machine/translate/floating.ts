/**
 * Translations of the FP11's instructions, each for the precision in which it last ran. Another
 * precision, truncation and every exception go to the interpreter.
 */
import { EXPONENT_BIAS, LARGEST, type Precision, SIGN_BIT } from "../../isa/float.ts";
import { FPS_BITS, FPS_DOUBLE, FPS_LONG, FPS_TRUNCATE } from "../operations/floating.ts";
import { ACCUMULATORS, FPS } from "../storage.ts";
import type { Block } from "./block.ts";
import { packedCodes, setCodes, unpackCodes } from "./codes.ts";
import { IMMEDIATE } from "./decode.ts";
import {
  exponentOf,
  FAILED,
  floatRoutine,
  fractionOf,
  type RoutineName,
} from "./float-routines.ts";
import type { Emitter, Emitters } from "./integer.ts";
import { FLOAT, FLOAT_RESULT, RESULT, SOURCE } from "./locals.ts";
import * as w from "./wasm.ts";
import { type Code, long, type Operand } from "./wasm.ts";

export const FPS_MODE = FPS_DOUBLE | FPS_LONG | FPS_TRUNCATE;
const HIGH_HALF = 0xffffffff00000000n;
const [source, outcome, integer] = [FLOAT, FLOAT_RESULT, RESULT].map(w.get);

/** Tests the mode, if the block has not yet. */
function modeOf(block: Block): number {
  if (block.floatingMode === undefined) {
    block.floatingMode = block.notes & (FPS_DOUBLE | FPS_LONG);
    block.failIf(w.differs(w.and(w.cell(FPS), FPS_MODE), block.floatingMode));
  }
  return block.floatingMode;
}

const precisionOf = (block: Block): Precision => (modeOf(block) & FPS_DOUBLE ? "D" : "F");
const otherPrecision = (block: Block): Precision => (modeOf(block) & FPS_DOUBLE ? "F" : "D");
const isZero = (value: Code): Code => long.isZero(exponentOf(value));
const highHalf = (value: Code): Code => long.narrow(long.shr(value, 32n));

interface FloatPlace {
  readonly load: Code;
  /** `value` is evaluated more than once. */
  store(value: Code): void;
}

/** In single precision the low half of an accumulator stays as it was. */
function accumulator(block: Block, number: number, precision = precisionOf(block)): FloatPlace {
  const offset = 4 * ACCUMULATORS + 8 * number;
  const whole = long.load(0, offset);
  const merged = (value: Code): Code =>
    long.or(long.and(value, HIGH_HALF), long.and(whole, ~HIGH_HALF));
  return {
    load: precision === "D" ? whole : long.and(whole, HIGH_HALF),
    store: (value) => block.emit(long.store(0, offset, precision === "D" ? value : merged(value))),
  };
}

const namedAccumulator = (block: Block, word: number): FloatPlace =>
  accumulator(block, (word >> 6) & 3);

/** Memory has the most significant word first. */
function reverseWords(value: Code): Code {
  const alternate = 0x0000ffff0000ffffn;
  return long.or(
    long.and(long.rotate(value, 16n), alternate),
    long.and(long.rotate(value, 48n), ~alternate),
  );
}

function floatOperand(
  block: Block,
  word: number,
  write: boolean,
  precision: Precision,
): FloatPlace {
  if ((word & 0o70) === 0) return accumulator(block, word & 7, precision);
  if ((word & 0o77) === IMMEDIATE) {
    return { load: w.push(BigInt(block.nextWord()) << 48n), store: () => {} };
  }
  const bytes = precision === "D" ? 8 : 4;
  const { address, offset } = block.locate(block.addressOf(word, bytes), bytes, write);
  if (precision === "D") {
    return {
      load: [w.set(FLOAT, long.load(address, offset)), reverseWords(source)],
      store: (value) => block.emit(long.store(address, offset, reverseWords(value))),
    };
  }
  return {
    load: long.shl(long.widen(w.rotate(w.load32(address, offset), 16)), 32n),
    store: (value) => block.emit(w.store32(address, offset, w.rotate(highHalf(value), 16))),
  };
}

/** Loads FLOAT. Minus zero from memory may trap. */
function loadSource(
  block: Block,
  word: number,
  write = false,
  precision = precisionOf(block),
): FloatPlace {
  const place = floatOperand(block, word, write, precision);
  block.set(FLOAT, place.load);
  if (word & 0o70) block.failIf(long.equal(long.shr(source, 55n), 0o400n));
  return place;
}

function setFloatingCodes(block: Block, codes: Operand): void {
  block.emit(w.setCell(FPS, w.or(w.and(w.cell(FPS), ~0o17), codes)));
}

function codesOf(value: Code): Code {
  return w.or(w.shl(long.less(value, 0n), 3), w.shl(isZero(value), 2));
}

function deliver(block: Block, place: FloatPlace, value: Code): void {
  block.commit();
  place.store(value);
  setFloatingCodes(block, codesOf(value));
}

function compute(block: Block, name: RoutineName, a: Code, b: Operand, precision: Precision): Code {
  return w.call(block.region.routine(floatRoutine(name, precision)), a, b);
}

/** Sets FLOAT_RESULT. */
function computeOrFail(
  block: Block,
  name: RoutineName,
  a: Code,
  b: Operand,
  precision = precisionOf(block),
): void {
  block.failIf(long.equal(w.tee(FLOAT_RESULT, compute(block, name, a, b, precision)), FAILED));
}

function arithmetic(name: RoutineName, operand = source): Emitter {
  return (block, word) => {
    loadSource(block, word);
    const ac = namedAccumulator(block, word);
    computeOrFail(block, name, ac.load, operand);
    deliver(block, ac, outcome);
  };
}

function modify(changed: Code): Emitter {
  return (block, word) => {
    const place = loadSource(block, word, true);
    block.set(FLOAT_RESULT, w.choose(isZero(source), 0n, changed));
    deliver(block, place, outcome);
  };
}

function changeMode(bit: number, on: boolean): Emitter {
  const change = (mode: number): number => (on ? mode | bit : mode & ~bit);
  return (block) => {
    block.emit(w.setCell(FPS, on ? w.or(w.cell(FPS), bit) : w.and(w.cell(FPS), ~bit)));
    if (block.floatingMode !== undefined) block.floatingMode = change(block.floatingMode);
  };
}

/** Stores RESULT. In long mode a register gets the high half. */
function storeInteger(block: Block, word: number, isLong: boolean): void {
  if (isLong && word & 0o70) {
    const { address, offset } = block.locate(block.addressOf(word, 4), 4, true);
    block.emit(w.store32(address, offset, w.rotate(integer, 16)));
  } else {
    block.operand(word, false, true).store(isLong ? w.shr(integer, 16) : w.and(integer, 0o177777));
  }
  block.commit();
  setCodes(block, w.or(w.and(integer, 1 << 31), w.differs(integer, 0)), 0, 0);
  setFloatingCodes(block, packedCodes);
}

/** An integer that orders floating values. */
function rank(value: Code): Code {
  const magnitude = w.choose(long.less(value, 0n), long.sub(SIGN_BIT, value), value);
  return w.choose(isZero(value), 0n, magnitude);
}

function unbiasedExponent(value: Code): Code {
  return w.sub(long.narrow(exponentOf(value)), EXPONENT_BIAS);
}

export const floatingEmitters: Emitters = {
  cfcc: (block) => unpackCodes(block, w.cell(FPS)),
  setf: changeMode(FPS_DOUBLE, false),
  setd: changeMode(FPS_DOUBLE, true),
  seti: changeMode(FPS_LONG, false),
  setl: changeMode(FPS_LONG, true),
  ldfps(block, word) {
    block.emit(w.setCell(FPS, w.and(block.operand(word, false, false).load, FPS_BITS)));
    block.commit();
    block.floatingMode = undefined;
  },
  stfps(block, word) {
    block.operand(word, false, true).store(w.cell(FPS));
    block.commit();
  },
  clrf: (block, word) =>
    deliver(block, floatOperand(block, word, true, precisionOf(block)), w.push(0n)),
  tstf(block, word) {
    loadSource(block, word);
    block.commit();
    setFloatingCodes(block, codesOf(source));
  },
  absf: modify(long.and(source, LARGEST)),
  negf: modify(long.xor(source, SIGN_BIT)),
  addf: arithmetic("sum"),
  subf: arithmetic("sum", long.xor(source, SIGN_BIT)),
  mulf: arithmetic("product"),
  divf: arithmetic("quotient"),
  modf(block, word) {
    loadSource(block, word);
    const ac = namedAccumulator(block, word);
    computeOrFail(block, "fractionPart", ac.load, source);
    block.set(FLOAT, compute(block, "integerPart", ac.load, source, precisionOf(block)));
    accumulator(block, ((word >> 6) & 3) | 1).store(source);
    deliver(block, ac, outcome);
  },
  /** Comparing two zeros clears the accumulator, which matters only if it has stray bits. */
  cmpf(block, word) {
    loadSource(block, word);
    block.set(FLOAT_RESULT, namedAccumulator(block, word).load);
    block.failIf(w.and(isZero(outcome), w.isZero(long.isZero(outcome))));
    block.commit();
    block.set(FLOAT, rank(source));
    block.set(FLOAT_RESULT, rank(outcome));
    const [less, equal] = [long.less(source, outcome), long.equal(source, outcome)];
    setFloatingCodes(block, w.or(w.shl(less, 3), w.shl(equal, 2)));
  },
  ldf(block, word) {
    loadSource(block, word);
    deliver(block, namedAccumulator(block, word), source);
  },
  stf(block, word) {
    const place = floatOperand(block, word, true, precisionOf(block));
    block.set(FLOAT, namedAccumulator(block, word).load);
    block.commit();
    place.store(source);
  },
  // Adding zero is a way to round.
  ldcdf(block, word) {
    loadSource(block, word, false, otherPrecision(block));
    computeOrFail(block, "sum", source, 0n);
    deliver(block, namedAccumulator(block, word), outcome);
  },
  stcfd(block, word) {
    const place = floatOperand(block, word, true, otherPrecision(block));
    computeOrFail(block, "sum", namedAccumulator(block, word).load, 0n, otherPrecision(block));
    deliver(block, place, outcome);
  },
  /** In long mode, a register or an immediate word is the high half. */
  ldcif(block, word) {
    const isLong = modeOf(block) & FPS_LONG;
    if (isLong && word & 0o70 && (word & 0o77) !== IMMEDIATE) {
      const { address, offset } = block.locate(block.addressOf(word, 4), 4, false);
      block.set(SOURCE, w.rotate(w.load32(address, offset), 16));
    } else {
      const { load } = block.operand(word, false, false);
      block.set(SOURCE, isLong ? w.shl(load, 16) : w.signed16(load));
    }
    computeOrFail(block, "fromInteger", long.widen(w.get(SOURCE)), 0n);
    deliver(block, namedAccumulator(block, word), outcome);
  },
  stcfi(block, word) {
    const isLong = (modeOf(block) & FPS_LONG) !== 0;
    const bits = w.get(SOURCE);
    block.set(FLOAT, namedAccumulator(block, word).load);
    block.set(SOURCE, unbiasedExponent(source));
    block.failIf(w.less(isLong ? 31 : 15, bits));
    const magnitude = long.narrow(long.shr(fractionOf(source), long.widen(w.sub(56, bits))));
    block.set(RESULT, w.choose(w.less(0, bits), magnitude, 0));
    block.set(RESULT, w.choose(long.less(source, 0n), w.sub(0, integer), integer));
    storeInteger(block, word, isLong);
  },
  ldexp(block, word) {
    const ac = namedAccumulator(block, word);
    block.set(SOURCE, w.add(w.signed16(block.operand(word, false, false).load), EXPONENT_BIAS));
    block.failIf(w.below(0o376, w.sub(w.get(SOURCE), 1)));
    const exponent = long.shl(long.widen(w.get(SOURCE)), 55n);
    block.set(FLOAT_RESULT, long.or(long.and(ac.load, ~(0o377n << 55n)), exponent));
    deliver(block, ac, outcome);
  },
  stexp(block, word) {
    block.set(RESULT, unbiasedExponent(namedAccumulator(block, word).load));
    storeInteger(block, word, false);
  },
};
