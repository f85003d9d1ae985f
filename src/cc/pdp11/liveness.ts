/** Which real registers and condition codes are wanted where, as masks. */
import { graphOf, isRegister, R5, SP, successors } from "./code.ts";
import type { Block, Code, Instruction } from "./code.ts";
import { flagsRead, forms, registersRead, registersWritten } from "./opcodes.ts";

export function mask(registers: readonly number[]): number {
  return registers.reduce((bits, number) => bits | (1 << number), 0);
}

export function readBy(instruction: Instruction): number {
  return mask(registersRead(instruction)) | (forms[instruction.op].reads ?? 0);
}

export function setBy(instruction: Instruction): number {
  return mask(registersWritten(instruction)) | (forms[instruction.op].sets ?? 0);
}

export function liveBefore(instruction: Instruction, after: number): number {
  return (after & ~setBy(instruction)) | readBy(instruction);
}

export function flagsOfExit({ exit }: Block): number {
  return exit.kind === "branch" ? flagsRead[exit.condition] : 0;
}

export function alwaysLive(code: Code): number {
  return mask([R5, SP, ...code.reserved]);
}

/** What is wanted once each block has been left. */
export function liveOnLeaving(code: Code): Map<Block, number> {
  const blocks = graphOf(code).order.toReversed();
  const always = alwaysLive(code);
  const entering = new Map<Block, number>();
  const leaving = new Map<Block, number>();
  for (let changed = true; changed;) {
    changed = false;
    for (const block of blocks) {
      const after = successors(block).reduce(
        (live, next) => live | (entering.get(next) ?? 0),
        always,
      );
      if (after === leaving.get(block)) continue;
      const live = block.instructions.reduceRight(
        (later, each) => liveBefore(each, later),
        after | flagsOfExit(block),
      );
      changed = true;
      entering.set(block, live);
      leaving.set(block, after);
    }
  }
  return leaving;
}

/** The variables in these registers are no longer known to be there. */
export function forget(instruction: Instruction, registers: number): void {
  instruction.homes = instruction.homes?.filter(
    ({ operand }) => !isRegister(operand) || !(registers & (1 << operand.register)),
  );
}
