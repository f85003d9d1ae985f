/**
 * Moves virtual registers to memory. Most PDP-11 operands can simply become the memory operand;
 * the rest go through a register for one instruction.
 */
import { immediate, isAccumulator, isIndirect, isRegister, newVirtual } from "./code.ts";
import { registerIn, sameOperand, VIRTUAL } from "./code.ts";
import type { Code, Instruction, Memory, Operand, Register } from "./code.ts";
import { forms } from "./opcodes.ts";

class Rewriting {
  readonly before: Instruction[] = [];
  readonly after: Instruction[] = [];

  constructor(
    private readonly code: Code,
    private readonly slots: Map<number, Operand>,
    private readonly original: Instruction,
  ) {}

  private beside(op: Instruction["op"], source: Operand | undefined, target: Operand): Instruction {
    return { op, source, target, place: this.original.place, homes: this.original.homes };
  }

  private through(slot: Operand, floating: boolean, loads: boolean, stores: boolean): Register {
    const brief = newVirtual(this.code, { floating, brief: true });
    const op = floating ? "movf" : "mov";
    if (loads) this.before.push(this.beside(op, slot, brief));
    if (stores) this.after.push(this.beside(op, brief, slot));
    return brief;
  }

  private address(operand: Memory, slot: Operand): Operand {
    const { step, volatile } = operand;
    if (isIndirect(operand)) return { ...(slot as Memory), deferred: true, volatile };
    // The step is made before the instruction, whose condition codes may be wanted.
    if (step && step < 0) this.before.push(this.advance(slot, step));
    const base = this.through(slot, false, true, false).register;
    if (step && step > 0) this.before.push(this.advance(slot, step));
    return { ...operand, base, step: undefined };
  }

  private advance(slot: Operand, by: number): Instruction {
    if (Math.abs(by) === 1) return this.beside(by > 0 ? "inc" : "dec", undefined, slot);
    return this.beside("add", immediate(by), slot);
  }

  operand(role: "source" | "target", other: Operand | undefined): Operand | undefined {
    const { op, [role]: operand } = this.original;
    const number = registerIn(operand) ?? 0;
    const slot = this.slots.get(number);
    if (!operand || !slot) return operand;
    if (operand.kind === "memory") return this.address(operand, slot);
    const { floating, byte } = this.code.virtuals[number - VIRTUAL];
    const form = forms[op];
    const use = role === "source" ? "read" : form.target;
    const needsRegister =
      form.register === role ||
      (op === "movb" && role === "target" && !byte) ||
      (op === "movf" && !isAccumulator(other));
    return needsRegister ? this.through(slot, floating, use !== "write", use !== "read") : slot;
  }
}

/** `slots` gives the new home of each register: memory, or fr4 or fr5. */
export function spill(code: Code, slots: Map<number, Operand>): void {
  const placed = (operand: Operand | undefined): Operand | undefined =>
    (isRegister(operand) && slots.get(operand.register)) || operand;
  const touched = (operand: Operand | undefined): boolean => slots.has(registerIn(operand) ?? 0);
  for (const block of code.blocks) {
    block.instructions = block.instructions.flatMap((instruction) => {
      if (!touched(instruction.source) && !touched(instruction.target)) return [instruction];
      const copies = instruction.op === "mov" || instruction.op === "movf";
      if (copies && sameOperand(placed(instruction.source), placed(instruction.target))) return [];
      const rewriting = new Rewriting(code, slots, instruction);
      const source = rewriting.operand("source", placed(instruction.target));
      const target = rewriting.operand("target", source);
      return [...rewriting.before, { ...instruction, source, target }, ...rewriting.after];
    });
  }
}
