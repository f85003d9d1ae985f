/**
 * Shared tails: blocks that end with the same instructions and go to the same place keep one copy.
 * Each statement keeps its first instruction, so a breakpoint stops only on its own line's turn.
 * What is shared between lines belongs to no line, rather than to the wrong one.
 */
import type { Graph } from "../ir/graph.ts";
import type { Place } from "../ir/ir.ts";
import { graphOf, sameOperand, type Block, type Code, type Instruction } from "./code.ts";
import { instructionText } from "./syntax.ts";

function sharedPlace(places: (Place | undefined)[], nowhere: Place): Place | undefined {
  const [first] = places;
  const agree = places.every(
    (place) =>
      place?.line === first?.line && place?.file === first?.file && place?.scope === first?.scope,
  );
  return agree ? first : nowhere;
}

function merged(copies: Instruction[], nowhere: Place): Instruction {
  const homes = copies[0].homes?.filter(({ local, operand }) =>
    copies.every((copy) =>
      copy.homes?.some((home) => home.local === local && sameOperand(home.operand, operand)),
    ),
  );
  return {
    ...copies[0],
    homes,
    place: sharedPlace(
      copies.map(({ place }) => place),
      nowhere,
    ),
  };
}

function groupBy<Key>(blocks: Block[], keyOf: (block: Block) => Key | undefined): Block[][] {
  const groups = new Map<Key, Block[]>();
  for (const block of blocks) {
    const key = keyOf(block);
    if (key === undefined) continue;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(block);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

class Sharing {
  /** The block that follows each in the text. */
  readonly next: Map<Block, Block | undefined>;
  private readonly graph: Graph<Block>;
  private readonly firsts = new Set<Instruction>();

  constructor(
    code: Code,
    private readonly nowhere: Place,
  ) {
    this.graph = graphOf(code);
    this.next = new Map(code.blocks.map((block, at) => [block, code.blocks.at(at + 1)]));
    const seen = new Set<Place | undefined>();
    for (const instruction of code.blocks.flatMap((block) => block.instructions)) {
      if (!seen.has(instruction.place)) this.firsts.add(instruction);
      seen.add(instruction.place);
    }
  }

  private lastText({ instructions }: Block): string | undefined {
    const last = instructions.at(-1);
    return last && !this.firsts.has(last) ? instructionText(last) : undefined;
  }

  /** The blocks all jump to one place. The copy that stays is the one that falls into it. */
  share(blocks: Block[]): void {
    const waiting = [blocks];
    for (const arrivals of waiting) {
      for (const group of groupBy(arrivals, (block) => this.lastText(block))) {
        const falling = group.find(
          (block) => block.exit.kind === "jump" && block.exit.to === this.next.get(block),
        );
        const busy = group.some((block) => this.graph.depth(block) > 0);
        if (!falling && busy && !group[0].instructions.some(({ op }) => op === "jsr")) continue;
        this.cut(group, falling ?? group[group.length - 1]);
        waiting.push(group);
      }
    }
  }

  private cut(group: Block[], keeper: Block): void {
    const instructions: Instruction[] = [];
    const same = (text: string | undefined): boolean =>
      text !== undefined && group.every((block) => this.lastText(block) === text);
    while (same(this.lastText(keeper))) {
      instructions.push(
        merged(
          group.map((block) => block.instructions.pop() as Instruction),
          this.nowhere,
        ),
      );
    }
    const tail: Block = {
      instructions: instructions.reverse(),
      exit: { ...keeper.exit, place: undefined },
    };
    for (const block of group) block.exit = { kind: "jump", to: tail, place: block.exit.place };
    this.next.set(tail, this.next.get(keeper)).set(keeper, tail);
  }
}

/** `nowhere` is the place for code that belongs to no one line. */
export function shareTails(code: Code, nowhere: Place): void {
  const sharing = new Sharing(code, nowhere);
  const [entry, ...rest] = code.blocks;
  for (const group of groupBy(rest, ({ exit }) => (exit.kind === "jump" ? exit.to : undefined))) {
    sharing.share(group);
  }
  if (sharing.next.size === code.blocks.length) return;
  code.graph = undefined;
  code.blocks = [];
  for (let block: Block | undefined = entry; block; block = sharing.next.get(block))
    code.blocks.push(block);
}
