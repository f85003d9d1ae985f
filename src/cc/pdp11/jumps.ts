/** Fewer jumps: none to a block that only jumps on, and none to the code that comes next. */
import { shortcuts } from "../ir/graph.ts";
import { LONGEST_BLOCK } from "../ir/ir.ts";
import { graphOf, type Block, type Code } from "./code.ts";

/** Without the optimiser, a jump that the user wrote stays, as somewhere to put a breakpoint. */
export function threadJumps(code: Code, optimise: boolean): void {
  const final = shortcuts(({ instructions, exit }: Block) =>
    instructions.length === 0 && exit.kind === "jump" && (optimise || !exit.place)
      ? exit.to
      : undefined,
  );
  const follow = (block: Block): Block => {
    if (final(block) !== block) code.graph = undefined;
    return final(block);
  };
  for (const block of code.blocks) {
    const { exit } = block;
    if (exit.kind === "jump") exit.to = follow(exit.to);
    if (exit.kind === "computed" && exit.table) exit.targets = exit.targets.map(follow);
    if (exit.kind !== "branch") continue;
    exit.whenTrue = follow(exit.whenTrue);
    exit.whenFalse = follow(exit.whenFalse);
    if (exit.whenTrue !== exit.whenFalse) continue;
    block.exit = { kind: "jump", place: undefined, to: exit.whenTrue };
    code.graph = undefined;
  }
  const graph = graphOf(code);
  code.blocks = code.blocks.filter((block) => graph.has(block));
}

function fallsInto({ exit }: Block, next: Block): boolean {
  if (exit.kind === "branch") return exit.whenTrue === next || exit.whenFalse === next;
  return exit.kind === "jump" && exit.to === next;
}

/** A run of blocks that nothing falls into moves up behind a jump to it, which is then not needed. */
export function straighten(code: Code): void {
  const runs: Block[][] = [];
  code.blocks.forEach((block, at) => {
    if (at > 0 && fallsInto(code.blocks[at - 1], block)) runs[runs.length - 1].push(block);
    else runs.push([block]);
  });
  const waiting = new Map(runs.map((run) => [run[0], run]));
  code.blocks = [];
  for (const first of waiting.keys()) {
    for (let run = waiting.get(first); run;) {
      waiting.delete(run[0]);
      for (const block of run) code.blocks.push(block);
      const { exit } = run[run.length - 1];
      if (exit.kind === "jump") run = waiting.get(exit.to);
      else if (exit.kind === "branch")
        run = waiting.get(exit.whenFalse) ?? waiting.get(exit.whenTrue);
      else break;
    }
  }
}

/** Joins each block to the one before it, if that alone leads there. */
export function joinBlocks(code: Code): void {
  const graph = graphOf(code);
  const kept: Block[] = [];
  for (const block of code.blocks) {
    const last = kept.at(-1);
    const follows = last?.exit.kind === "jump" && last.exit.to === block && kept.length > 1;
    if (
      follows &&
      last.instructions.length < LONGEST_BLOCK &&
      !block.label &&
      block.exit.kind !== "return" &&
      graph.predecessors(block).length === 1
    ) {
      for (const instruction of block.instructions) last.instructions.push(instruction);
      last.exit = block.exit;
    } else {
      kept.push(block);
    }
  }
  if (kept.length < code.blocks.length) code.graph = undefined;
  code.blocks = kept;
}
