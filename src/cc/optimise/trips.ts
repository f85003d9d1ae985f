/** How many times a loop will go round, where that is known on the way in. */
import { signed, unsigned } from "../ir/fold.ts";
import { mirrors, type Relation, type Value } from "../ir/ir.ts";
import { add, binary, constant, use } from "../ir/values.ts";
import { same } from "../ir/walk.ts";
import type { Induction, Loop } from "./induction.ts";

/** The way that the variable must move for each test to fail, and whether the bound has a turn. */
const endings: Partial<Record<Relation, { direction: number; inclusive: number }>> = {
  lt: { direction: 1, inclusive: 0 },
  lo: { direction: 1, inclusive: 0 },
  le: { direction: 1, inclusive: 1 },
  los: { direction: 1, inclusive: 1 },
  gt: { direction: -1, inclusive: 0 },
  hi: { direction: -1, inclusive: 0 },
  ge: { direction: -1, inclusive: 1 },
  his: { direction: -1, inclusive: 1 },
};

/** Two constants, or two places in one array, as numbers in the order that the test sees. */
function numbers(first: Value, bound: Value, relation: Relation): [number, number] | undefined {
  const isSigned = /^[lg][te]$/.test(relation);
  if (first.kind === "constant" && bound.kind === "constant") {
    const read = isSigned ? signed : unsigned;
    return [read(first.value, "word"), read(bound.value, "word")];
  }
  if (first.kind !== "symbol" || bound.kind !== "symbol" || first.name !== bound.name)
    return undefined;
  return !isSigned && first.offset >= 0 && bound.offset >= 0
    ? [first.offset, bound.offset]
    : undefined;
}

/**
 * The count, as an unsigned word, given that the first test passes. A loop whose variable would
 * wrap round has none, but that a signed one is taken not to run up to a variable's 32767.
 */
export function tripCount(
  loop: Loop,
  { variable, by, first, block }: Induction,
): Value | undefined {
  const value = loop.control?.value;
  if (value?.kind !== "test" || block !== loop.latch) return undefined;
  const turned = same(value.right, use(variable));
  const [tested, bound] = turned ? [value.right, value.left] : [value.left, value.right];
  const relation = turned ? mirrors[value.relation] : value.relation;
  if (!same(tested, use(variable)) || !loop.isInvariant(bound)) return undefined;
  const direction = Math.sign(by);
  const ending =
    relation === "ne" && by === direction ? { direction, inclusive: 0 } : endings[relation];
  if (ending?.direction !== direction) return undefined;
  const known = relation === "ne" ? undefined : numbers(first, bound, relation);
  const isSigned = /^[lg][te]$/.test(relation);
  if (known) {
    const count = Math.ceil(((known[1] - known[0]) * direction + ending.inclusive) / Math.abs(by));
    const last = known[0] + count * by;
    const fits = last === (isSigned ? signed : unsigned)(last, "word");
    return count > 0 && count <= 0o77777 && fits ? constant(count) : undefined;
  }
  if (by !== direction || (ending.inclusive && !isSigned)) return undefined;
  return add(by > 0 ? binary("sub", bound, first) : binary("sub", first, bound), ending.inclusive);
}
