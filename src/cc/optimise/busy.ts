/** A guess at where a unit spends its time, so that a little size can be traded for speed there. */
import type { Procedure } from "../ir/ir.ts";
import type { Names } from "../ir/names.ts";
import { flowOf } from "./flow.ts";

/** The functions that call themselves, or that another calls from an inner loop. */
export function busyFunctions(procedures: readonly Procedure[], names: Names): Set<Procedure> {
  const named = new Map(procedures.map((each) => [names.of(each.definition.variable), each]));
  const busy = new Set<Procedure>();
  for (const caller of procedures) {
    const graph = flowOf(caller);
    for (const block of graph.order) {
      for (const statement of block.statements) {
        if (statement.kind !== "call" || statement.callee.kind !== "symbol") continue;
        const callee = named.get(statement.callee.name);
        if (callee && (callee === caller || graph.depth(block) > 1)) busy.add(callee);
      }
    }
  }
  return busy;
}
