/**
 * Loops that step a variable. Where it only indexes, pointers take its place (strength
 * reduction), and where it only counts, a count down to zero does, which `sob` can make.
 */
import type { Graph } from "../ir/graph.ts";
import { successors, type Block, type Procedure, type Temporary, type Value } from "../ir/ir.ts";
import { add, rewrite, test, truth, use } from "../ir/values.ts";
import { replaceValues } from "../ir/walk.ts";
import { liveAtEnds, sweep } from "./dead.ts";
import { flowOf } from "./flow.ts";
import { findPointers, Loop, type Control, type Induction, type Pointer } from "./induction.ts";
import { tripCount } from "./trips.ts";

/** A longer loop gains too little to be worth the search. */
const MOST_BLOCKS = 24;

/** What may be in registers in place of the one variable. Only three survive a call. */
const MOST_REGISTERS = 3;
const MOST_ACROSS_CALLS = 2;

/** The value with the variable's first value in place of the variable. */
function atFirst(value: Value, { variable, first }: Induction): Value {
  return rewrite(value, (node) =>
    node.kind === "temporary" && node.temporary === variable ? first : undefined,
  );
}

function introduce({ before }: Loop, value: Value): Temporary {
  const target: Temporary = { mode: "word" };
  before.statements.push({ kind: "assign", target, value, place: before.statements.at(-1)?.place });
  return target;
}

/** Each pointer is stepped just where the variable is, so it is right all round the loop. */
function walkWith(
  loop: Loop,
  induction: Induction,
  pointers: Pointer[],
  users: Loop["items"],
): Temporary[] {
  const replacements = new Map<Value, Value>();
  const temporaries = pointers.map(({ start, uses }) => {
    const temporary = introduce(loop, atFirst(start, induction));
    for (const [node, using] of uses) replacements.set(node, using(use(temporary)));
    return temporary;
  });
  for (const item of users) {
    replaceValues(item, (value) => rewrite(value, (node) => replacements.get(node)));
  }
  const { block, statement } = induction;
  const steps = temporaries.map((target, at) => {
    return { ...statement, target, value: add(use(target), pointers[at].scale * induction.by) };
  });
  block.statements.splice(block.statements.indexOf(statement), 1, ...steps);
  return temporaries;
}

/** Where a pointer will be when the loop ends, if that is fixed and it does not wrap round first. */
function endOf(
  { start, scale }: Pointer,
  induction: Induction,
  trips: Value | undefined,
): Value | undefined {
  const first = atFirst(start, induction);
  if (trips?.kind !== "constant" || trips.value <= 0 || first.kind !== "symbol") return undefined;
  const bytes = scale * induction.by * trips.value;
  return bytes !== 0 && Math.abs(bytes) < 0o100000 ? add(first, bytes) : undefined;
}

/** The guard looks at the count where that is the bound itself, so that the move sets its flags. */
function countDown(loop: Loop, control: Control, guard: Control, trips: Value): void {
  const target = introduce(loop, trips);
  const { place } = control;
  loop.head.statements.push({ kind: "assign", target, value: add(use(target), -1), place });
  control.value = truth(use(target));
  guard.value = rewrite(guard.value, (node) => (node === trips ? use(target) : undefined));
}

/** Says whether the loop could do without the variable. */
function reduce(loop: Loop, induction: Induction, trips: Value | undefined): boolean {
  const control = trips && loop.control;
  const users = loop.items.filter((item) => item !== induction.statement && item !== control);
  const pointers = findPointers(loop, induction, users);
  if (!pointers) return false;
  const ends = pointers.map((pointer) => endOf(pointer, induction, trips));
  const marker = ends.findIndex((end) => end !== undefined);
  const registers = pointers.length + Number(trips !== undefined && marker < 0);
  if (registers > (loop.crowded ? MOST_ACROSS_CALLS : MOST_REGISTERS)) return false;
  const temporaries = walkWith(loop, induction, pointers, users);
  if (!control) return true;
  // The first test is made on the way in, so that the loop's own can be a different one.
  const guard = { ...control, value: atFirst(control.value, induction), trips: undefined };
  if (marker < 0) countDown(loop, control, guard, trips);
  else control.value = test("ne", use(temporaries[marker]), ends[marker] as Value);
  loop.before.exit = guard;
  return true;
}

function isWantedAfter(loop: Loop, variable: Temporary, live: Map<Block, Set<Temporary>>): boolean {
  const exits = [...loop.blocks].flatMap(successors).filter((block) => !loop.blocks.has(block));
  return exits.some((block) => {
    const wanted = new Set(live.get(block));
    sweep(block, wanted);
    return wanted.has(variable);
  });
}

function loopAt(head: Block, graph: Graph<Block>): Loop | undefined {
  const blocks = graph.naturalLoop(head);
  if (!blocks || blocks.size > MOST_BLOCKS || [...blocks].some(({ label }) => label))
    return undefined;
  const [before, ...others] = graph.predecessors(head).filter((block) => !blocks.has(block));
  if (others.length > 0 || before?.exit.kind !== "jump") return undefined;
  return new Loop(graph, before, head, blocks);
}

export function reduceLoops(procedure: Procedure): void {
  const graph = flowOf(procedure);
  let live: Map<Block, Set<Temporary>> | undefined;
  for (const head of graph.order.toReversed()) {
    const loop = loopAt(head, graph);
    if (!loop) continue;
    live ??= liveAtEnds(graph);
    for (const induction of loop.inductions()) {
      const trips = tripCount(loop, induction);
      if (loop.control && trips?.kind === "constant") loop.control.trips = trips.value;
      if (!isWantedAfter(loop, induction.variable, live) && reduce(loop, induction, trips)) break;
    }
  }
}
