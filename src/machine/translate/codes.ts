/** The condition codes in translated code: setting them, reading them and branching on them. */
import type { InstructionName } from "../../isa/instructions.ts";
import type { Block } from "./block.ts";
import { C, DESTINATION, NZ, SOURCE, V } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code, Operand } from "./wasm.ts";

const negative = w.less(w.get(NZ), 0);
const nonzero = w.and(w.get(NZ), 0o177777);
const zero = w.isZero(nonzero);
const overflow = w.and(w.get(V), 0o100000);

/** The low four bits of the status word. */
export const packedCodes: Code = w.or(
  w.or(w.shl(negative, 3), w.shl(zero, 2)),
  w.or(w.shr(overflow, 14), w.get(C)),
);

/** `codes` is evaluated more than once. */
export function unpackCodes(block: Block, codes: Code): void {
  block.set(NZ, w.or(w.shl(w.and(codes, 8), 28), w.isZero(w.and(codes, 4))));
  block.set(V, w.shl(codes, 14));
  block.set(C, w.and(codes, 1));
  block.codes = "unknown";
}

/** `nz` has its sign extended, and V is bit 15 of `v`. Without `c`, C stays. */
export function setCodes(block: Block, nz: Operand, v: Operand, c?: Operand): void {
  block.set(NZ, nz);
  if (c !== undefined) block.set(C, c);
  block.set(V, v);
  block.codes = v === 0 ? "no-overflow" : "unknown";
}

const [left, right] = [w.signed16(w.get(SOURCE)), w.signed16(w.get(DESTINATION))];

function lessThan({ codes }: Block): Code {
  if (codes === "compared") return w.less(left, right);
  return codes === "no-overflow" ? negative : w.less(w.xor(w.get(NZ), w.shl(w.get(V), 16)), 0);
}

function lessOrEqual(block: Block): Code {
  return block.codes === "compared" ? w.atMost(left, right) : w.or(lessThan(block), zero);
}

export const conditions: Partial<Record<InstructionName, (block: Block) => Code>> = {
  bne: () => nonzero,
  beq: () => zero,
  bge: (block) => w.isZero(lessThan(block)),
  blt: lessThan,
  bgt: (block) => w.isZero(lessOrEqual(block)),
  ble: lessOrEqual,
  bpl: () => w.isZero(negative),
  bmi: () => negative,
  bhi: () => w.isZero(w.or(w.get(C), zero)),
  blos: () => w.or(w.get(C), zero),
  bvc: () => w.isZero(overflow),
  bvs: () => overflow,
  bcc: () => w.isZero(w.get(C)),
  bcs: () => w.get(C),
};
