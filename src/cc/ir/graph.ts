/** Control-flow graphs, whatever their blocks hold. */

export class Graph<Node> {
  /** Those that the roots reach, each before its successors except round a loop. */
  readonly order: Node[] = [];
  private readonly from = new Map<Node, Node[]>();
  private readonly position = new Map<Node, number>();
  private depths?: Map<Node, number>;
  private parents?: Map<Node, Node>;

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
  loops(): Map<Node, Set<Node>> {
    const loops = new Map<Node, Set<Node>>();
    for (const head of this.order) {
      const later = (node: Node): boolean => this.index(node) >= this.index(head);
      const body = new Set(this.predecessors(head).filter(later));
      if (body.size === 0) continue;
      for (const node of body) {
        if (node === head) continue;
        for (const before of this.predecessors(node)) if (later(before)) body.add(before);
      }
      loops.set(head, body.add(head));
    }
    return loops;
  }

  /** How many loops the node is in. */
  depth(node: Node): number {
    if (!this.depths) {
      this.depths = new Map();
      for (const body of this.loops().values()) {
        for (const each of body) this.depths.set(each, (this.depths.get(each) ?? 0) + 1);
      }
    }
    return this.depths.get(node) ?? 0;
  }

  /** The nearest other node that every path to this one passes. For a graph with one root. */
  dominator(node: Node): Node | undefined {
    if (!this.parents) {
      const parents = (this.parents = new Map<Node, Node>());
      const known = (each: Node): boolean => each === this.order[0] || parents.has(each);
      for (let changed = true; changed;) {
        changed = false;
        for (const each of this.order.slice(1)) {
          const parent = this.commonDominator(this.predecessors(each).filter(known));
          changed ||= parents.get(each) !== parent;
          parents.set(each, parent);
        }
      }
    }
    return this.parents.get(node);
  }

  /** The nearest node that every path to any of these passes. It may be one of them. */
  commonDominator(nodes: readonly Node[]): Node {
    return nodes.reduce((first, second) => {
      let [a, b] = [first, second];
      while (a !== b) {
        if (this.index(a) > this.index(b)) a = this.dominator(a) as Node;
        else b = this.dominator(b) as Node;
      }
      return a;
    });
  }

  /**
   * What is live at the end of each node. `transfer` turns what is live at a node's end into what
   * is live at its start.
   */
  liveness<Item>(transfer: (node: Node, live: Set<Item>) => void): Map<Node, Set<Item>> {
    const atEnd = new Map(this.order.map((node) => [node, new Set<Item>()]));
    const waiting = new Set(this.order.toReversed());
    for (const node of waiting) {
      waiting.delete(node);
      const live = new Set(atEnd.get(node));
      transfer(node, live);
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
