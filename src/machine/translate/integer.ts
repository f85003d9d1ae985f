/** Translations of the instructions that compute with words and bytes. */
import type { InstructionName } from "../../isa/instructions.ts";
import type { Block, Place } from "./block.ts";
import { DESTINATION, NZ, RESULT, SOURCE } from "./locals.ts";
import { type Computation, computations, type Extension, extensions } from "./rules.ts";
import { plus } from "./values.ts";
import * as w from "./wasm.ts";

export type Emitter = (block: Block, word: number) => void;
export type Emitters = Partial<Record<InstructionName, Emitter>>;

/** Adding a constant keeps what is known of a register, so its window stays open. */
const signs: Partial<Record<InstructionName, number>> = { add: 1, sub: -1 };

/** Loads SOURCE. Some models read a source register only after they have found the destination. */
function findOperands(
  block: Block,
  word: number,
  { size: { byte }, writes }: Computation,
): { from?: Place; to: Place } {
  const { operands } = block.instruction.row;
  if (operands === "dst") return { to: block.operand(word, byte, writes) };
  const specifier = (word >> 6) & (operands === "reg,dst" ? 7 : 0o77);
  const late = block.model.lateSource && specifier <= 7;
  const early = late ? undefined : block.operand(specifier, byte, false);
  const to = block.operand(word, byte, writes);
  const from = early ?? block.operand(specifier, byte, false);
  block.set(SOURCE, from.load);
  return { from, to };
}

function compute(computation: Computation): Emitter {
  const result = w.and(w.get(RESULT), computation.size.mask);
  return (block, word) => {
    const { name } = block.instruction.row;
    const { from, to } = findOperands(block, word, computation);
    if (!name.startsWith("clr")) block.set(DESTINATION, to.load);
    block.commit();
    computation.apply(block);
    const sign = signs[name];
    if (sign && to.value && from?.value?.base === 0) {
      block.setRegister(word & 7, result, plus(to.value, sign * from.value.offset));
    } else if (computation.writes) {
      to.store(result);
    }
  };
}

function move(computation: Computation): Emitter {
  return (block, word) => {
    const { from, to } = findOperands(block, word, computation);
    block.commit();
    computation.apply(block);
    if (word & 0o70) to.store(w.get(SOURCE));
    else if (computation.size.byte) block.setRegister(word & 7, w.and(w.get(NZ), 0o177777));
    else block.setRegister(word & 7, w.get(SOURCE), from?.value);
  };
}

/** The register is read as it is after the source has been found. */
function extend(extension: Extension): Emitter {
  return (block, word) => {
    const { load, value } = block.operand(word, false, false);
    const number = (word >> 6) & 7;
    const register = (which: number): w.Code => block.operand(which, false, false).load;
    block.set(SOURCE, load);
    block.set(DESTINATION, w.or(w.shl(register(number), 16), register(number | 1)));
    extension.apply(block, value?.base === 0 ? value.offset : undefined);
    block.commit();
    block.setRegister(number, w.and(extension.high, 0o177777));
    if (extension.low) block.setRegister(number | 1, w.and(extension.low, 0o177777));
  };
}

export const integerEmitters: Emitters = Object.fromEntries([
  ...Object.entries(computations).map(([name, each]): [string, Emitter] => [
    name,
    name.startsWith("mov") ? move(each) : compute(each),
  ]),
  ...Object.entries(extensions).map(([name, each]): [string, Emitter] => [name, extend(each)]),
]);
