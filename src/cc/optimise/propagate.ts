/**
 * Constant propagation, in one sweep. A loop's head keeps what is known on the way in about the
 * temporaries that the loop leaves alone. A jump to a test whose outcome is known goes past it.
 */
import type { Graph } from "../ir/graph.ts";
import type { Block, Exit, Procedure, Statement, Temporary, Value } from "../ir/ir.ts";
import { isFixed, rewrite } from "../ir/values.ts";
import { replaceValues, same, stepped, writes } from "../ir/walk.ts";
import { destination, flowOf } from "./flow.ts";

type Facts = Map<Temporary, Value>;

/** So that each block costs the same in a function of any length. */
const MOST_FACTS = 32;

function substitute(item: Statement | Exit, facts: Facts): void {
  if (facts.size === 0) return;
  for (const temporary of stepped(item)) facts.delete(temporary);
  replaceValues(item, (value) =>
    rewrite(value, (node) => (node.kind === "temporary" ? facts.get(node.temporary) : undefined)),
  );
}

/** An address in the frame takes two instructions to make, so is better left in its register. */
function learn(statement: Statement, facts: Facts): void {
  for (const temporary of writes(statement)) facts.delete(temporary);
  if (statement.kind !== "assign") return;
  const { target, value } = statement;
  if (!isFixed(value) || value.kind === "frame" || target.register !== undefined) return;
  if (facts.size === MOST_FACTS) facts.delete(facts.keys().next().value as Temporary);
  facts.set(target, value);
}

function onEntry(block: Block, graph: Graph<Block>, known: Map<Block, Facts>): Facts {
  const loop = graph.naturalLoop(block);
  const before = graph.predecessors(block).filter((each) => !loop?.has(each));
  if (block.label || !before.every((each) => known.has(each))) return new Map();
  const [first, ...rest] = before.map((each) => known.get(each) as Facts);
  const facts = new Map(first);
  for (const [temporary, value] of facts) {
    const agrees = (other: Facts): boolean =>
      other.has(temporary) && same(other.get(temporary) as Value, value);
    if (!rest.every(agrees)) facts.delete(temporary);
  }
  for (const { statements, exit, label } of loop ?? []) {
    if (label) facts.clear();
    if (facts.size === 0) break;
    for (const item of [...statements, exit]) for (const each of writes(item)) facts.delete(each);
  }
  return facts;
}

function skipTests({ exit }: Block, facts: Facts): void {
  if (exit.kind !== "jump" || exit.to.statements.length > 0) return;
  const next = { ...exit.to.exit };
  substitute(next, new Map(facts));
  exit.to = destination(next) ?? exit.to;
}

export function propagateConstants(procedure: Procedure): void {
  const graph = flowOf(procedure);
  const known = new Map<Block, Facts>();
  for (const block of graph.order) {
    const facts = onEntry(block, graph, known);
    for (const statement of block.statements) {
      substitute(statement, facts);
      learn(statement, facts);
    }
    substitute(block.exit, facts);
    known.set(block, facts);
  }
  for (const [block, facts] of known) skipTests(block, facts);
}
