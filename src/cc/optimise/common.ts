/**
 * Common subexpressions. Arithmetic on variables is kept for its next use, along a path that has
 * no way in from elsewhere and no call. So nothing is carried round a loop, and what is read
 * through a pointer is read every time.
 */
import type { Block, Exit, Procedure, Statement, Temporary, Value } from "../ir/ir.ts";
import { isFixed, rewrite, use } from "../ir/values.ts";
import { children, contains, hasEffects, isNamed, mentions, readsMemory } from "../ir/walk.ts";
import { replaceValues, same, stepped, valuesOf, writes } from "../ir/walk.ts";
import { flowOf } from "./flow.ts";

type Item = Statement | Exit;

interface Computation {
  value: Value;
  /** Where it is first made, and where again. */
  block: Block;
  item: Item;
  repeats: { item: Item; node: Value }[];
}

const MOST_REMEMBERED = 12;
const LARGEST = 8;

function size(value: Value, room = LARGEST): number {
  return children(value).reduce(
    (sum, child) => (sum > room ? sum : sum + size(child, room - sum)),
    1,
  );
}

/** A sum with a fixed part is an addressing mode, and a long would take two registers. */
function isCandidate(value: Value): boolean {
  if (value.kind !== "binary" || value.mode === "long") return false;
  if (value.operator === "add" && value.mode === "word" && isFixed(value.right)) return false;
  return (
    size(value) <= LARGEST && !hasEffects(value) && !contains(value, ({ kind }) => kind === "stack")
  );
}

function isStatic(value: Value): boolean {
  return value.kind === "load" && value.address.kind === "symbol";
}

function survives({ value }: Computation, item: Item): boolean {
  if (item.kind === "call" || writes(item).some((each) => mentions(value, each))) return false;
  if (item.kind !== "store" || !readsMemory(value)) return true;
  const { address } = item;
  const clashes = (node: Value): boolean =>
    node.kind === "load" &&
    node.address.kind === address.kind &&
    (node.address.kind !== "symbol" ||
      (address.kind === "symbol" && address.name === node.address.name));
  return isNamed(address) && !contains(value, clashes);
}

function survey(procedure: Procedure): Computation[] {
  const graph = flowOf(procedure);
  const all: Computation[] = [];
  const atEnd = new Map<Block, Computation[]>();
  for (const block of graph.order) {
    const before = graph.predecessors(block);
    let known = [...((before.length === 1 && !block.label && atEnd.get(before[0])) || [])];
    const polling = procedure.polls && graph.depth(block) > 0;
    for (const item of [...block.statements, block.exit]) {
      const search = (node: Value): void => {
        const candidate = isCandidate(node) && !(polling && contains(node, isStatic));
        const earlier = candidate && known.find(({ value }) => same(value, node));
        if (earlier) return void earlier.repeats.push({ item, node });
        children(node).forEach(search);
        if (!candidate) return;
        all.push({ value: node, block, item, repeats: [] });
        known.push(all[all.length - 1]);
      };
      // `x =+ y` works where x lies, and its two mentions of the address are one tree.
      const updates =
        item.kind === "store" && contains(item.value, (node) => node === item.address);
      const values = updates ? [item.value] : valuesOf(item);
      if (stepped(item).length === 0) values.forEach(search);
      known = known.filter((each) => survives(each, item)).slice(-MOST_REMEMBERED);
    }
    atEnd.set(block, known);
  }
  return all.filter(({ repeats }) => repeats.length > 0);
}

/** Inner trees come first, so each is found in what the earlier ones have left. */
export function shareSubexpressions(procedure: Procedure): void {
  const computations = survey(procedure);
  const touched = new Map<Item, Map<Value, Value>>();
  for (const { value, block, item, repeats } of computations) {
    const target: Temporary = { mode: value.mode };
    const at =
      item === block.exit ? block.statements.length : block.statements.indexOf(item as Statement);
    const own = touched.get(item);
    const computed = own ? rewrite(value, (node) => own.get(node)) : value;
    block.statements.splice(at, 0, { kind: "assign", target, value: computed, place: item.place });
    for (const { item: user, node } of [{ item, node: value }, ...repeats]) {
      touched.set(user, (touched.get(user) ?? new Map<Value, Value>()).set(node, use(target)));
    }
  }
  for (const [item, nodes] of touched) {
    replaceValues(item, (value) => rewrite(value, (node) => nodes.get(node)));
  }
}
