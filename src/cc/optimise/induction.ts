/** What a loop changes: variables that step evenly, and the sums that follow them. */
import type { Graph } from "../ir/graph.ts";
import type { Block, Exit, Statement, Temporary, Value } from "../ir/ir.ts";
import { add, binary, isFixed, isWithConstant, splitSum, use } from "../ir/values.ts";
import { children, contains, mentions, same, valuesOf, writes } from "../ir/walk.ts";

type Item = Statement | Exit;

export type Control = Extract<Exit, { kind: "branch" }>;

/** A variable that one statement of the loop changes, by a constant. */
export interface Induction {
  variable: Temporary;
  by: number;
  /** Its value on the way in. */
  first: Value;
  block: Block;
  statement: Statement;
}

export class Loop {
  readonly items: Item[];
  /** The test of a `for` or `while`, if that is all that the head holds. It is true to go round. */
  readonly control?: Control;
  /** The one block that goes back to the head, if there is only one and it goes nowhere else. */
  readonly latch?: Block;
  /** It calls, or holds another loop, so registers are scarce. */
  readonly crowded: boolean;
  private readonly changes = new Map<Temporary, number>();

  /** `before` is the only way in, and jumps to the head. */
  constructor(
    graph: Graph<Block>,
    readonly before: Block,
    readonly head: Block,
    readonly blocks: Set<Block>,
  ) {
    this.items = [...blocks].flatMap(({ statements, exit }) => [...statements, exit]);
    for (const each of this.items.flatMap(writes)) {
      this.changes.set(each, (this.changes.get(each) ?? 0) + 1);
    }
    const { exit, statements } = head;
    const leaves =
      exit.kind === "branch" && blocks.has(exit.whenTrue) && !blocks.has(exit.whenFalse);
    if (leaves && statements.length === 0) this.control = exit;
    const latches = graph.predecessors(head).filter((block) => blocks.has(block));
    if (latches.length === 1 && latches[0].exit.kind === "jump") [this.latch] = latches;
    this.crowded =
      this.items.some(({ kind }) => kind === "call") ||
      [...blocks].some((block) => graph.depth(block) > graph.depth(head));
  }

  /** Memory never is: period code expects a loop to read again whatever it reads. */
  isInvariant(value: Value): boolean {
    return !contains(value, (node) =>
      node.kind === "temporary"
        ? this.changes.has(node.temporary)
        : /^(load|step|stack)$/.test(node.kind),
    );
  }

  private firstValue(variable: Temporary): Value {
    const last = this.before.statements.findLast((each) => writes(each).includes(variable));
    const known = last?.kind === "assign" && last.target === variable && isFixed(last.value);
    return known ? last.value : use(variable);
  }

  private stepIn(statement: Statement, variable: Temporary): number | undefined {
    if (statement.kind === "assign" && statement.target === variable) {
      const { value } = statement;
      return isWithConstant(value, "add") && same(value.left, use(variable))
        ? value.right.value
        : undefined;
    }
    let by: number | undefined;
    for (const value of valuesOf(statement)) {
      contains(
        value,
        (node) => node.kind === "step" && node.temporary === variable && !!(by = node.by),
      );
    }
    return by;
  }

  /** A `char` is left alone, since it wraps round sooner than what would replace it. */
  inductions(): Induction[] {
    return [...this.blocks].flatMap((block) =>
      block.statements.flatMap((statement) =>
        writes(statement).flatMap((variable) => {
          const { mode, register, byte } = variable;
          const plain = mode === "word" && register === undefined && !byte;
          const by = plain && this.changes.get(variable) === 1 && this.stepIn(statement, variable);
          return by ? { variable, by, first: this.firstValue(variable), block, statement } : [];
        }),
      ),
    );
  }
}

/** A sum that moves `scale` for each 1 that the variable does, and the nodes that it can replace. */
export interface Pointer {
  start: Value;
  scale: number;
  uses: Map<Value, (pointer: Value) => Value>;
}

/** Undefined unless the value is the variable times a constant, plus what the loop leaves alone. */
function scaleOf(value: Value, variable: Temporary, loop: Loop): number | undefined {
  if (value.kind === "temporary") return value.temporary === variable ? 1 : undefined;
  if (value.kind !== "binary" || value.mode !== "word") return undefined;
  const { operator, left, right } = value;
  if (operator === "add" && loop.isInvariant(left)) return scaleOf(right, variable, loop);
  const scale = loop.isInvariant(right) ? scaleOf(left, variable, loop) : undefined;
  if (scale === undefined || operator === "add" || operator === "sub") return scale;
  if (right.kind !== "constant") return undefined;
  if (operator === "shl" && right.value >>> 4 === 0) return ((scale << right.value) << 16) >> 16;
  return operator === "mul" ? (Math.imul(scale, right.value) << 16) >> 16 : undefined;
}

function pointerFor(nodes: Value[], scale: number): Pointer {
  const offsets = nodes.map((node) => binary("sub", node, nodes[0]));
  if (offsets.every((offset) => offset.kind === "constant")) {
    const uses: Pointer["uses"] = new Map(
      nodes.map((node, at) => [node, (pointer: Value) => add(pointer, offsets[at].value)]),
    );
    return { start: nodes[0], scale, uses };
  }
  const rebuild =
    (node: Value) =>
    (pointer: Value): Value => {
      const [, fixed] = splitSum(node);
      return fixed ? binary("add", pointer, fixed) : pointer;
    };
  const start = splitSum(nodes[0])[0] as Value;
  return { start, scale, uses: new Map(nodes.map((node) => [node, rebuild(node)])) };
}

/** The pointers that would leave these items no use for the variable, if any would. */
export function findPointers(
  loop: Loop,
  induction: Induction,
  items: Item[],
): Pointer[] | undefined {
  const { variable, statement } = induction;
  if (statement.kind !== "assign" || statement.target !== variable) return undefined;
  const groups: { moving: Value; scale: number; nodes: Value[] }[] = [];
  const search = (value: Value): void => {
    if (!mentions(value, variable)) return;
    const scale = scaleOf(value, variable, loop);
    if (scale === undefined) return children(value).forEach(search);
    const moving = splitSum(value)[0] as Value;
    const group = groups.find((each) => same(each.moving, moving));
    if (group) group.nodes.push(value);
    else groups.push({ moving, scale, nodes: [value] });
  };
  items.flatMap(valuesOf).forEach(search);
  const pointers = groups.map(({ nodes, scale }) => pointerFor(nodes, scale));
  const gainsNothing = ({ start }: Pointer): boolean =>
    (isWithConstant(start, "add") ? start.left : start).kind === "temporary";
  return pointers.some(gainsNothing) ? undefined : pointers;
}
