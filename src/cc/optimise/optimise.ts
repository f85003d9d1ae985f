/** What -O does to a procedure before its instructions are chosen. */
import type { Procedure } from "../ir/ir.ts";
import { shareSubexpressions } from "./common.ts";
import { removeDeadCode } from "./dead.ts";
import { simplifyFlow } from "./flow.ts";
import { reduceLoops } from "./loops.ts";
import { propagateConstants } from "./propagate.ts";

const passes = [
  simplifyFlow,
  reduceLoops,
  propagateConstants,
  simplifyFlow,
  removeDeadCode,
  simplifyFlow,
  shareSubexpressions,
];

export function optimise(procedure: Procedure): void {
  for (const pass of passes) pass(procedure);
}
