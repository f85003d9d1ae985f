/** Removes assignments whose values nothing wants. A read that might be a device's stays. */
import type { Graph } from "../ir/graph.ts";
import type { Block, Local, Procedure, Statement, Temporary } from "../ir/ir.ts";
import { hasEffects, reads, targetOf, writes } from "../ir/walk.ts";
import { flowOf } from "./flow.ts";

function isDead(statement: Statement, live: Set<Temporary>): boolean {
  if (statement.kind !== "assign" || statement.target.register !== undefined) return false;
  return !live.has(statement.target) && !hasEffects(statement.value);
}

/** Turns what is live at a block's end into what is live at its start, and gives what must stay. */
export function sweep({ statements, exit }: Block, live: Set<Temporary>): Statement[] {
  const kept: Statement[] = [];
  for (const temporary of reads(exit)) live.add(temporary);
  for (let at = statements.length - 1; at >= 0; at--) {
    const statement = statements[at];
    if (isDead(statement, live)) continue;
    const target = targetOf(statement);
    if (target) live.delete(target);
    for (const temporary of reads(statement)) live.add(temporary);
    kept.push(statement);
  }
  return kept.reverse();
}

export function liveAtEnds(graph: Graph<Block>): Map<Block, Set<Temporary>> {
  return graph.liveness(sweep);
}

/** The debugger can still show a variable that only ever had one value. */
function noteConstants({ blocks }: Procedure): void {
  const seen = new Set<Local>();
  for (const item of blocks.flatMap(({ statements, exit }) => [...statements, exit])) {
    for (const { local } of writes(item)) {
      if (!local) continue;
      const sets = item.kind === "assign" && item.target.local === local;
      const value = sets && item.value.kind === "constant" ? item.value.value : undefined;
      local.constant = seen.has(local) && local.constant !== value ? undefined : value;
      seen.add(local);
    }
  }
}

export function removeDeadCode(procedure: Procedure): void {
  noteConstants(procedure);
  for (const [block, live] of liveAtEnds(flowOf(procedure))) block.statements = sweep(block, live);
}
