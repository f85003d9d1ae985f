/**
 * Register allocation by colouring, after Chaitin and Briggs. Copies are merged freely, and when
 * a merged range finds no register only its longest member goes to memory before the next try.
 */
import { SAVED_REGISTERS } from "../ir/ir.ts";
import { FR0, FR4, FR5, graphOf, indexed, R5, register, sameOperand, VIRTUAL } from "./code.ts";
import { registerIn, withRegister } from "./code.ts";
import type { Code, Operand, VirtualRegister } from "./code.ts";
import { findRanges, isCopy, noteHomes, type Range } from "./interference.ts";
import { spill } from "./spill.ts";
import { splitWebs } from "./webs.ts";

const ACCUMULATORS = [FR0, FR0 + 1, FR0 + 2, FR0 + 3];

class Colouring {
  private readonly colours = new Map<Range, number>();
  /** Each virtual register's number of neighbours, from before any merging. */
  private readonly degrees = new Map<number, number>();

  constructor(
    private readonly code: Code,
    private readonly ranges: Map<number, Range>,
    private readonly general: readonly number[],
  ) {
    for (const [number, { neighbours }] of ranges) this.degrees.set(number, neighbours.size);
  }

  private virtual(range: Range): VirtualRegister {
    return this.code.virtuals[range.members[0] - VIRTUAL];
  }

  /** A `register` variable's register may hold the value that is on its way there. */
  private choices(range: Range, barred = range.barred): number[] {
    const { reserved } = this.code;
    return (this.virtual(range).floating ? ACCUMULATORS : this.general).filter(
      (number) =>
        !(barred & (1 << number)) && (!reserved.has(number) || range.feeds & (1 << number)),
    );
  }

  private merge(kept: Range, lost: Range): void {
    for (const member of lost.members) {
      kept.members.push(member);
      this.ranges.set(member, kept);
    }
    for (const neighbour of lost.neighbours) {
      neighbour.neighbours.delete(lost);
      neighbour.neighbours.add(kept);
      kept.neighbours.add(neighbour);
    }
    for (const [partner, weight] of lost.partners) {
      kept.partners.set(partner, (kept.partners.get(partner) ?? 0) + weight);
    }
    kept.barred |= lost.barred;
    kept.feeds |= lost.feeds;
    kept.benefit += lost.benefit;
    kept.multiplied ||= lost.multiplied;
    kept.lasting ||= lost.lasting;
  }

  /** A product needs an odd register, which is too much to ask of a variable. */
  private canMerge(a: Range, b: Range): boolean {
    if (a === b || a.neighbours.has(b)) return false;
    if (this.virtual(a).brief || this.virtual(b).brief) return false;
    if ((a.multiplied && b.lasting) || (b.multiplied && a.lasting)) return false;
    return this.choices(a, a.barred | b.barred).length > 0;
  }

  private coalesce(): void {
    const copies: { first: number; second: number; weight: number }[] = [];
    this.ranges.forEach(({ partners }, first) => {
      partners.forEach((weight, second) => {
        if (second > first) copies.push({ first, second, weight });
      });
    });
    for (const { first, second } of copies.sort((a, b) => b.weight - a.weight)) {
      const [a, b] = [this.ranges.get(first), this.ranges.get(second)] as Range[];
      if (!this.canMerge(a, b)) continue;
      if (a.members.length < b.members.length) this.merge(b, a);
      else this.merge(a, b);
    }
  }

  /** The order to colour in: those that are sure of a register come after their neighbours. */
  private order(): Range[] {
    const degrees = new Map<Range, number>();
    const room = new Map<Range, number>();
    const easy: Range[] = [];
    for (const range of new Set(this.ranges.values())) {
      degrees.set(range, range.neighbours.size);
      room.set(range, this.choices(range).length);
      if (range.neighbours.size < (room.get(range) as number)) easy.push(range);
    }
    const worth = (range: Range): number =>
      this.virtual(range).brief ? Number.MAX_VALUE : range.benefit / (range.neighbours.size + 1);
    const dearestFirst = [...degrees.keys()].sort((a, b) => worth(b) - worth(a));
    const removed: Range[] = [];
    while (degrees.size > 0) {
      const range = easy.pop() ?? (dearestFirst.pop() as Range);
      if (!degrees.delete(range)) continue;
      removed.push(range);
      for (const neighbour of range.neighbours) {
        const degree = degrees.get(neighbour);
        if (degree === undefined) continue;
        degrees.set(neighbour, degree - 1);
        if (degree === room.get(neighbour)) easy.push(neighbour);
      }
    }
    return removed.reverse();
  }

  colourOf(number: number): number | undefined {
    return number < VIRTUAL ? number : this.colours.get(this.ranges.get(number) as Range);
  }

  /** Best is a register that saves a copy, and worst one that a neighbour wants. */
  private pick(range: Range): number | undefined {
    // Registers that must be saved are the last resort.
    const scores = new Map(this.choices(range).map((each) => [each, each > 1 ? -0.5 : 0]));
    const favour = (colour: number | undefined, by: number): void => {
      const score = scores.get(colour ?? -1);
      if (score !== undefined) scores.set(colour as number, score + by);
    };
    for (const [partner, weight] of range.partners) {
      const colour = this.colourOf(partner);
      favour(colour, weight);
      if (colour === undefined && this.ranges.get(partner)?.multiplied) favour(1, weight / 4);
    }
    for (const neighbour of range.neighbours) {
      const taken = this.colours.get(neighbour);
      if (taken !== undefined) scores.delete(taken);
      else if (neighbour.multiplied) favour(1, -0.1);
      else
        for (const colour of scores.keys())
          if (neighbour.partners.has(colour)) favour(colour, -0.1);
    }
    return [...scores].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  private victim(range: Range): number {
    let loser = range;
    if (this.virtual(range).brief) {
      const wanted = this.choices(range);
      const rivals = [...range.neighbours].filter((each) => !this.virtual(each).brief);
      const holders = rivals.filter((each) => wanted.includes(this.colours.get(each) ?? -1));
      [loser] = (holders.length > 0 ? holders : rivals).sort((a, b) => a.benefit - b.benefit);
      if (!loser) throw new Error("an instruction needs more registers than there are");
    }
    const degree = (member: number): number => this.degrees.get(member) ?? 0;
    return loser.members.reduce((a, b) => (degree(b) > degree(a) ? b : a));
  }

  /** Gives the registers that must go to memory first, or none if all have a colour. */
  run(): number[] {
    this.coalesce();
    const losers = new Set<number>();
    for (const range of this.order()) {
      const colour = this.pick(range);
      if (colour === undefined) losers.add(this.victim(range));
      else this.colours.set(range, colour);
    }
    return [...losers];
  }
}

/** Those that are not in use together share a slot. fr4 and fr5 serve as slots between calls. */
function findSlots(code: Code, ranges: Map<number, Range>, losers: number[]): Map<number, Operand> {
  const slots = new Map<number, Operand>();
  const words: Operand[] = [];
  const doubles: Operand[] = [register(FR4), register(FR5)];
  const benefit = (number: number): number => ranges.get(number)?.benefit ?? 0;
  for (const number of losers.toSorted((a, b) => benefit(b) - benefit(a))) {
    const { floating, spill: own, home } = code.virtuals[number - VIRTUAL];
    const { neighbours, barred } = ranges.get(number) as Range;
    const taken = new Set([...neighbours].map(({ members }) => slots.get(members[0])));
    const isFree = (each: Operand): boolean =>
      !taken.has(each) && !(each.kind === "register" && barred & (1 << each.register));
    const pool = floating ? doubles : words;
    let slot = own ?? pool.find(isFree);
    if (!slot) {
      code.frameSize += floating ? 8 : 2;
      pool.push((slot = indexed(R5, SAVED_REGISTERS - code.frameSize)));
    }
    slots.set(number, slot);
    if (home) home.operand = slot;
  }
  return slots;
}

function recolour(code: Code, colouring: Colouring): void {
  const real = (operand: Operand | undefined): Operand | undefined => {
    const number = registerIn(operand) ?? 0;
    return number < VIRTUAL ? operand : withRegister(operand, colouring.colourOf(number) as number);
  };
  for (const block of code.blocks) {
    for (const each of block.instructions) {
      each.source = real(each.source);
      each.target = real(each.target);
    }
    block.instructions = block.instructions.filter(
      (each) => !isCopy(each) || !sameOperand(each.source, each.target),
    );
  }
  code.virtuals.forEach(({ home }, at) => {
    const colour = colouring.colourOf(VIRTUAL + at);
    if (home && colour !== undefined) home.operand = register(colour);
  });
}

/** `preserved` are those of r2, r3 and r4 that the function may use. */
export function allocate(code: Code, preserved: readonly number[]): void {
  const graph = graphOf(code);
  if (code.virtuals.some((virtual) => virtual.home)) {
    splitWebs(code, graph);
    noteHomes(code, graph);
  }
  for (;;) {
    let ranges = findRanges(code, graph);
    let losers = [...ranges.keys()].filter((number) => {
      const { inMemory, spill: slot } = code.virtuals[number - VIRTUAL];
      return inMemory || (slot && (ranges.get(number) as Range).benefit <= 0);
    });
    if (losers.length === 0) {
      const colouring = new Colouring(code, ranges, [0, 1, ...preserved]);
      losers = colouring.run();
      if (losers.length === 0) return recolour(code, colouring);
      // Merging has blurred who is whose neighbour.
      ranges = findRanges(code, graph);
    }
    spill(code, findSlots(code, ranges, losers));
  }
}
