/** The frame of a routine in assembler, found by reading on to its return and counting the pops. */
import { disassemble, registerNames } from "../isa/disassemble.ts";
import { signed } from "../isa/numbers.ts";
import type { Memory } from "./memory.ts";

export interface WayOut {
  /** Where the return address is. */
  top: number;
  /** Where each of the caller's registers is popped from. */
  restored: Record<number, number>;
  /** It returns by `rti` or `rtt`, so a status word lies above the return address. */
  fromInterrupt: boolean;
}

const MOST_INSTRUCTIONS = 64;

/** The bytes that an instruction takes off the stack; undefined where that cannot be told. */
function popped(name: string, operands: string[], immediate: number): number | undefined {
  if (operands.at(-1) === "sp" && !/^(cmp|tst|bit|m[ft]p)/.test(name)) {
    if (!operands[0].startsWith("$")) return undefined;
    return name === "add" ? immediate : name === "sub" ? -immediate : undefined;
  }
  const size = operands.some((operand) => operand.startsWith("fr")) ? 8 : 2;
  const count = (text: string): number => operands.filter((each) => each.endsWith(text)).length;
  const implied = name.startsWith("mtp") ? 1 : name.startsWith("mfp") ? -1 : 0;
  return size * (count("(sp)+") - count("-(sp)") + implied);
}

/** Conditional branches are taken to fall through. */
export function findWayOut(memory: Memory, pc: number, sp: number): WayOut | undefined {
  const read = (address: number): number => memory.word(address & 0o177777, "instruction") ?? 0;
  const restored: WayOut["restored"] = {};
  let top = sp;
  for (let at = pc, left = MOST_INSTRUCTIONS; left > 0; left--) {
    const { instruction, operands: text, words, target } = disassemble(read, at);
    const [name, operands] = [instruction?.name, text.split(",")];
    if (name === "rti" || name === "rtt") return { top, restored, fromInterrupt: true };
    if (name === "rts") return text === "pc" ? { top, restored, fromInterrupt: false } : undefined;
    // Arguments may follow a system call, or a call that links through a register.
    if (!name || name === "trap" || name === "halt") return undefined;
    if (name === "jsr" && operands[0] !== "pc") return undefined;
    if (name === "br" || name === "jmp") {
      if (target === undefined) return undefined;
      at = target;
      continue;
    }
    const bytes = popped(name, operands, signed(words[1]));
    if (bytes === undefined) return undefined;
    const register = registerNames.indexOf(operands[1]);
    if (name === "mov" && operands[0] === "(sp)+" && register >= 0 && register < 6 && top >= sp) {
      restored[register] = top;
    }
    top += bytes;
    at += 2 * words.length;
  }
  return undefined;
}
