/** Which real registers and condition codes are wanted where, as masks. */
import { graphOf, isRegister, R5, registerIn, SP, stepOf } from "./code.ts";
import type { Block, Code, Instruction } from "./code.ts";
import { CLOBBERED_BY_CALLS, flagsRead, forms, usesPair } from "./opcodes.ts";

function bit(number: number | undefined): number {
  return number === undefined ? 0 : 1 << number;
}

const CLOBBERED = CLOBBERED_BY_CALLS.reduce((bits, number) => bits | bit(number), 0);

/** This and `setBy` are `registersRead` and `registersWritten` with the flags, and make no lists. */
export function readBy({ op, source, target }: Instruction): number {
  const form = forms[op];
  const overwritten = target?.kind === "register" && form.target === "write";
  const implied = (form.reads ?? 0) | (op === "div" || op === "ashc" ? bit(1) : 0);
  return implied | bit(registerIn(source)) | (overwritten ? 0 : bit(registerIn(target)));
}

export function setBy(instruction: Instruction): number {
  const { op, source, target } = instruction;
  const form = forms[op];
  let bits = (form.sets ?? 0) | (op === "jsr" ? CLOBBERED : usesPair(instruction) ? bit(1) : 0);
  if (stepOf(source)) bits |= bit(registerIn(source));
  if (stepOf(target) || (isRegister(target) && form.target !== "read"))
    bits |= bit(registerIn(target));
  return bits;
}

export function liveBefore(instruction: Instruction, after: number): number {
  return (after & ~setBy(instruction)) | readBy(instruction);
}

export function flagsOfExit({ exit }: Block): number {
  return exit.kind === "branch" ? flagsRead[exit.condition] : 0;
}

export function alwaysLive(code: Code): number {
  return [R5, SP, ...code.reserved].reduce((bits, number) => bits | bit(number), 0);
}

/** What is wanted once each block has been left. */
export function liveOnLeaving(code: Code): Map<Block, number> {
  const graph = graphOf(code);
  const always = alwaysLive(code);
  const leaving = new Map<Block, number>();
  for (const block of graph.order) leaving.set(block, always);
  const waiting = new Set(graph.order.toReversed());
  for (const block of waiting) {
    waiting.delete(block);
    const { instructions } = block;
    let live = (leaving.get(block) as number) | flagsOfExit(block);
    for (let at = instructions.length - 1; at >= 0; at--) live = liveBefore(instructions[at], live);
    for (const before of graph.predecessors(block)) {
      const known = leaving.get(before) as number;
      if (!(live & ~known)) continue;
      leaving.set(before, known | live);
      waiting.add(before);
    }
  }
  return leaving;
}

/** The variables in these registers are no longer known to be there. */
export function forget(instruction: Instruction, registers: number): void {
  if (!instruction.homes) return;
  instruction.homes = instruction.homes.filter(
    ({ operand }) => !isRegister(operand) || !(registers & (1 << operand.register)),
  );
}
