/** Which virtual registers are in use together, and what each would cost in memory. */
import type { Graph } from "../ir/graph.ts";
import { isIndirect, isRegister, registerIn, sameOperand, stepOf, VIRTUAL } from "./code.ts";
import type { Block, Code, Home, Instruction, Operand } from "./code.ts";
import { forms, registersRead, registersWritten } from "./opcodes.ts";

export interface Range {
  /** The virtual registers that will share this one's register. */
  members: number[];
  neighbours: Set<Range>;
  /** A mask of the real registers that it cannot have. */
  barred: number;
  /** The bytes that a register saves, weighted by loops. */
  benefit: number;
  /** The registers, real or virtual, that it is copied to or from, each with its weight. */
  partners: Map<number, number>;
  /** A mask of the real registers that it is copied to. */
  feeds: number;
  multiplied: boolean;
  /** It holds one of the user's variables. */
  lasting: boolean;
}

const EVEN_REGISTERS = 0b10101;

function step(instruction: Instruction, live: Set<number>): void {
  for (const written of registersWritten(instruction)) live.delete(written);
  for (const read of registersRead(instruction)) live.add(read);
}

export function liveAtEnds(graph: Graph<Block>): Map<Block, Set<number>> {
  return graph.liveness(({ instructions }, live) => {
    for (let at = instructions.length - 1; at >= 0; at--) step(instructions[at], live);
  });
}

/** Tells each instruction which of the user's variables are live as it starts. */
export function noteHomes(code: Code, graph: Graph<Block>): void {
  for (const [block, live] of liveAtEnds(graph)) {
    for (const instruction of block.instructions.toReversed()) {
      step(instruction, live);
      const homes: Home[] = [];
      for (const number of live) {
        const home = number >= VIRTUAL && code.virtuals[number - VIRTUAL].home;
        if (home) homes.push(home);
      }
      instruction.homes = homes;
    }
  }
}

export function isCopy({ op, source, target }: Instruction): boolean {
  return (op === "mov" || op === "movf") && isRegister(source) && isRegister(target);
}

/** The extra bytes if the register in this operand were in memory. */
function penalty(instruction: Instruction, role: "source" | "target", operand: Operand): number {
  if (operand.kind === "memory") return operand.step ? 8 : isIndirect(operand) ? 2 : 4;
  return forms[instruction.op].register === role ? 4 : 2;
}

class Survey {
  readonly ranges = new Map<number, Range>();

  constructor(private readonly code: Code) {}

  private range(number: number): Range {
    let range = this.ranges.get(number);
    if (!range) {
      range = {
        members: [number],
        neighbours: new Set(),
        barred: 0,
        benefit: 0,
        partners: new Map(),
        feeds: 0,
        multiplied: false,
        lasting: this.code.virtuals[number - VIRTUAL].home !== undefined,
      };
      this.ranges.set(number, range);
    }
    return range;
  }

  private separate(a: number, b: number): void {
    const { virtuals } = this.code;
    if (a === b || (a < VIRTUAL && b < VIRTUAL)) return;
    if (a < VIRTUAL || b < VIRTUAL) {
      this.range(Math.max(a, b)).barred |= 1 << Math.min(a, b);
    } else if (virtuals[a - VIRTUAL].floating === virtuals[b - VIRTUAL].floating) {
      this.range(a).neighbours.add(this.range(b));
      this.range(b).neighbours.add(this.range(a));
    }
  }

  /** `live` is what is live after the instruction. */
  conflicts(instruction: Instruction, live: Set<number>): void {
    const { source, target } = instruction;
    const copied = isCopy(instruction) ? registerIn(source) : undefined;
    for (const written of registersWritten(instruction)) {
      for (const other of live) if (other !== copied) this.separate(written, other);
    }
    // Models disagree about `mov r0,(r0)+` and its like.
    if (!stepOf(source) && !stepOf(target)) return;
    const [first, second] = [registerIn(source), registerIn(target)];
    if (first !== undefined && second !== undefined) this.separate(first, second);
  }

  weigh(instruction: Instruction, role: "source" | "target", weight: number): void {
    const { op, source, target } = instruction;
    const operand = role === "source" ? source : target;
    const number = registerIn(operand);
    if (!operand || number === undefined || number < VIRTUAL) return;
    const range = this.range(number);
    const { spill } = this.code.virtuals[number - VIRTUAL];
    const other = role === "source" ? target : source;
    const fetches = role === "target" && isRegister(operand) && (op === "mov" || op === "movf");
    if (fetches && spill && sameOperand(other, spill)) range.benefit -= 4;
    else range.benefit += penalty(instruction, role, operand) * weight;
    if (op === "mul" && role === "target") {
      range.barred |= EVEN_REGISTERS;
      range.multiplied = true;
    }
    if (isCopy(instruction) && isRegister(other)) {
      range.partners.set(other.register, (range.partners.get(other.register) ?? 0) + weight);
      if (role === "source" && other.register < VIRTUAL) range.feeds |= 1 << other.register;
    }
  }
}

export function findRanges(code: Code, graph: Graph<Block>): Map<number, Range> {
  const survey = new Survey(code);
  for (const [block, live] of liveAtEnds(graph)) {
    const weight = 3 ** Math.min(graph.depth(block), 4);
    for (const instruction of block.instructions.toReversed()) {
      survey.conflicts(instruction, live);
      survey.weigh(instruction, "source", weight);
      survey.weigh(instruction, "target", weight);
      step(instruction, live);
    }
  }
  return survey.ranges;
}
