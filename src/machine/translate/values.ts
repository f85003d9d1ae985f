/** What is known of a word as a block is written: that it is so much more than some other. */
import { signed } from "../../isa/numbers.ts";
import * as w from "./wasm.ts";
import type { Code } from "./wasm.ts";

export interface Value {
  /** Which other. Base 0 is zero, so those values are constants. */
  readonly base: number;
  readonly offset: number;
  /** Whether it is likely to point into the stack. */
  readonly onStack: boolean;
  /** Computes it, with stray bits above the low 16 if it `mayWrap`. */
  readonly code: Code;
  readonly mayWrap: boolean;
}

export function constant(value: number): Value {
  const offset = value & 0o177777;
  return { base: 0, offset, onStack: false, code: w.push(offset), mayWrap: false };
}

export function plus(value: Value, amount: number): Value {
  const { base, offset, onStack, code } = value;
  if (amount === 0) return value;
  if (base === 0) return constant(offset + amount);
  return {
    base,
    offset: offset + amount,
    onStack,
    code: w.add(code, signed(amount)),
    mayWrap: true,
  };
}

/** The same value, once it is in a local. */
export function inLocal({ base, offset, onStack }: Value, local: number): Value {
  return { base, offset, onStack, code: w.get(local), mayWrap: false };
}

/** Computes exactly 16 bits. */
export function wordOf({ code, mayWrap }: Value): Code {
  return mayWrap ? w.and(code, 0o177777) : code;
}
