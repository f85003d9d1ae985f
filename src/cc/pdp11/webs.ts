/**
 * A variable that is used for one thing and then for another becomes two virtual registers, each
 * free to find its own home. A web is all the assignments and uses that can reach one another.
 */
import type { Graph } from "../ir/graph.ts";
import { isRegister, newVirtual, registerIn, successors, VIRTUAL, withRegister } from "./code.ts";
import type { Block, Code, Instruction } from "./code.ts";
import { liveAtEnds } from "./interference.ts";
import { forms } from "./opcodes.ts";

/** A stretch of one variable's life within a block. Those joined end to end share a root. */
interface Strand {
  parent?: Strand;
  register?: number;
}

type Strands = Map<number, Strand>;

function rootOf(strand: Strand): Strand {
  let root = strand;
  while (root.parent) {
    root.parent = root.parent.parent ?? root.parent;
    root = root.parent;
  }
  return root;
}

export function splitWebs(code: Code, graph: Graph<Block>): void {
  const splits = (number: number): boolean => {
    const virtual = number >= VIRTUAL && code.virtuals[number - VIRTUAL];
    return virtual && virtual.home !== undefined && !virtual.inMemory;
  };
  const mentions: [Instruction, "source" | "target", Strand][] = [];
  const [starts, ends] = [new Map<Block, Strands>(), new Map<Block, Strands>()];
  for (const [block, live] of liveAtEnds(graph)) {
    const open: Strands = new Map([...live].filter(splits).map((number) => [number, {}]));
    ends.set(block, new Map(open));
    for (const instruction of block.instructions.toReversed()) {
      for (const role of ["target", "source"] as const) {
        const number = registerIn(instruction[role]) ?? 0;
        if (!splits(number)) continue;
        const strand = open.get(number) ?? {};
        mentions.push([instruction, role, strand]);
        const sets = role === "target" && forms[instruction.op].target === "write";
        if (sets && isRegister(instruction.target)) open.delete(number);
        else open.set(number, strand);
      }
    }
    starts.set(block, open);
  }
  for (const [block, leaving] of ends) {
    for (const next of successors(block)) {
      for (const [number, strand] of starts.get(next) ?? []) {
        const [a, b] = [rootOf(strand), rootOf(leaving.get(number) as Strand)];
        if (a !== b) a.parent = b;
      }
    }
  }
  for (const [instruction, role, strand] of mentions) {
    const root = rootOf(strand);
    const whole = code.virtuals[(registerIn(instruction[role]) as number) - VIRTUAL];
    root.register ??= newVirtual(code, {
      ...whole,
      home: whole.home && { ...whole.home },
    }).register;
    instruction[role] = withRegister(instruction[role], root.register);
  }
}
