/** Control-flow graphs, whatever their blocks hold. */

/** Loops that overlap, as `goto` can make them, would otherwise take time in the square. */
const LOOP_BUDGET = 16;

/**
 * Gives the end of the chain that starts at a node. `next` is undefined at an end; a chain that
 * comes back on itself ends where it does so.
 */
export function shortcuts<Node>(next: (node: Node) => Node | undefined): (node: Node) => Node {
  const ends = new Map<Node, Node>();
  return (start) => {
    if (!next(start)) return ends.get(start) ?? start;
    const path = new Set<Node>();
    let node = start;
    for (let after = next(node); after && !path.has(node) && !ends.has(node); after = next(node)) {
      path.add(node);
      node = after;
    }
    const end = ends.get(node) ?? node;
    for (const each of path) ends.set(each, end);
    return end;
  };
}

export class Graph<Node> {
  /** Those that the roots reach, each before its successors except round a loop. */
  readonly order: Node[] = [];
  private readonly from = new Map<Node, Node[]>();
  private readonly position = new Map<Node, number>();
  private depths?: Map<Node, number>;
  private bodies?: Map<Node, Set<Node>>;
  private tangled = false;

  /** The first root is the entry. */
  constructor(
    roots: readonly Node[],
    readonly successors: (node: Node) => Node[],
  ) {
    for (const root of roots) this.search(root);
    this.order.reverse();
    this.order.forEach((node, at) => this.position.set(node, at));
  }

  private search(root: Node): void {
    if (this.from.has(root)) return;
    this.from.set(root, []);
    const path = [{ node: root, left: [...this.successors(root)] }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.left.pop();
      if (next === undefined) {
        this.order.push(top.node);
        path.pop();
      } else if (this.from.has(next)) {
        this.predecessors(next).push(top.node);
      } else {
        this.from.set(next, [top.node]);
        path.push({ node: next, left: [...this.successors(next)] });
      }
    }
  }

  has(node: Node): boolean {
    return this.from.has(node);
  }

  /** One for each edge. */
  predecessors(node: Node): Node[] {
    return this.from.get(node) ?? [];
  }

  private index(node: Node): number {
    return this.position.get(node) ?? -1;
  }

  /**
   * The nodes of each loop, by the node that its backward edges go to. Every node on a cycle is in
   * one at least, even where a `goto` enters the cycle in the middle.
   */
  private loops(): Map<Node, Set<Node>> {
    if (this.bodies) return this.bodies;
    const loops = (this.bodies = new Map<Node, Set<Node>>());
    let budget = LOOP_BUDGET * this.order.length;
    for (const [at, head] of this.order.entries()) {
      const later = (node: Node): boolean => this.index(node) >= at;
      if (!this.predecessors(head).some(later)) continue;
      const body = new Set(this.predecessors(head).filter(later));
      for (const node of body) {
        if (node === head) continue;
        for (const before of this.predecessors(node)) if (later(before)) body.add(before);
      }
      loops.set(head, body.add(head));
      this.tangled = (budget -= body.size) < 0;
      if (this.tangled) break;
    }
    return loops;
  }

  /** The nodes of the loop that has this head, if no edge enters it elsewhere. */
  naturalLoop(head: Node): Set<Node> | undefined {
    const body = this.loops().get(head);
    for (const node of body ?? []) {
      if (node !== head && !this.predecessors(node).every((each) => body?.has(each)))
        return undefined;
    }
    return body;
  }

  /** How many loops the node is in. It is 0 only if the node is on no cycle. */
  depth(node: Node): number {
    if (!this.depths) {
      this.depths = new Map();
      for (const body of this.loops().values()) {
        for (const each of body) this.depths.set(each, (this.depths.get(each) ?? 0) + 1);
      }
    }
    return this.depths.get(node) ?? Number(this.tangled);
  }

  /**
   * What is live at the end of each node. `transfer` turns what is live at a node's end into what
   * is live at its start.
   */
  liveness<Item>(transfer: (node: Node, live: Set<Item>) => unknown): Map<Node, Set<Item>> {
    const atEnd = new Map<Node, Set<Item>>();
    for (const node of this.order) atEnd.set(node, new Set());
    const waiting = new Set(this.order.toReversed());
    for (const node of waiting) {
      waiting.delete(node);
      const live = new Set(atEnd.get(node));
      transfer(node, live);
      if (live.size === 0) continue;
      for (const before of this.predecessors(node)) {
        const known = atEnd.get(before) as Set<Item>;
        const { size } = known;
        for (const item of live) known.add(item);
        if (known.size > size) waiting.add(before);
      }
    }
    return atEnd;
  }
}
