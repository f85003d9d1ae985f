import type { InstructionName } from "../../isa/instructions.ts";
import type { Cpu } from "../cpu.ts";

/** Carries out one instruction, whose first word has been fetched. */
export type Operation = (cpu: Cpu, word: number) => void;

export type Operations = Partial<Record<InstructionName, Operation>>;
