/** Fewer blocks: none that nothing reaches, none that only jumps, and none that only follows on. */
import { Graph, shortcuts } from "../ir/graph.ts";
import { LONGEST_BLOCK, successors, type Block, type Exit, type Procedure } from "../ir/ir.ts";
import { hasEffects } from "../ir/walk.ts";

export function flowOf({ blocks }: Procedure): Graph<Block> {
  return new Graph([blocks[0], ...blocks.filter((block) => block.label)], successors);
}

/** Where an exit is sure to go, if it need evaluate nothing to know. */
export function destination(exit: Exit): Block | undefined {
  if (exit.kind === "jump") return exit.to;
  if (exit.kind !== "branch" && exit.kind !== "switch") return undefined;
  const { value } = exit;
  if (exit.kind === "switch") {
    if (value.kind !== "constant") return undefined;
    return exit.cases.find((each) => each.value === value.value)?.block ?? exit.otherwise;
  }
  if (value.kind === "constant") return value.value ? exit.whenTrue : exit.whenFalse;
  return exit.whenTrue === exit.whenFalse && !hasEffects(value) ? exit.whenTrue : undefined;
}

function thread({ blocks }: Procedure): void {
  const final = shortcuts((block: Block) =>
    block.statements.length === 0 ? destination(block.exit) : undefined,
  );
  for (const block of blocks) {
    const { exit } = block;
    if (exit.kind === "branch") {
      exit.whenTrue = final(exit.whenTrue);
      exit.whenFalse = final(exit.whenFalse);
    } else if (exit.kind === "switch") {
      for (const each of exit.cases) each.block = final(each.block);
      exit.otherwise = final(exit.otherwise);
    }
    const to = destination(exit);
    if (to) block.exit = { kind: "jump", to: final(to), place: exit.place };
  }
}

/** A block moves up to the only one that leads to it. The entry, which is the prologue, stays apart. */
function join(procedure: Procedure): void {
  const graph = flowOf(procedure);
  const gone = new Set<Block>();
  for (const block of graph.order) {
    if (gone.has(block) || block === procedure.blocks[0]) continue;
    while (block.exit.kind === "jump" && block.statements.length < LONGEST_BLOCK) {
      const next = block.exit.to;
      if (next === block || next.label || graph.predecessors(next).length > 1) break;
      block.statements.push(...next.statements);
      block.exit = next.exit;
      gone.add(next);
    }
  }
  procedure.blocks = procedure.blocks.filter((block) => graph.has(block) && !gone.has(block));
}

export function simplifyFlow(procedure: Procedure): void {
  thread(procedure);
  join(procedure);
}
