/** One look at the code that is mapped now, to choose what to translate. */
import type { Feature } from "../../isa/instructions.ts";
import type { Cpu } from "../cpu.ts";
import type { Model } from "../models.ts";
import { placeOf } from "../observers.ts";
import { LINE_SHIFT, MEMORY } from "../storage.ts";
import { type Bindings, PAGE_SHIFT } from "./bindings.ts";
import { type Decoded, decodeAt, fallsThrough, targetOf } from "./decode.ts";
import { ARRIVAL, type Heat } from "./heat.ts";
import type { Source } from "./region.ts";

const LINE_BYTES = 1 << LINE_SHIFT;
/** The optimising compiler's time grows faster than the size of a function. */
const LARGEST_REGION = 500;
/** Translated code that the interpreter runs now and then must be this much hotter to count. */
export const COVERED_FACTOR = 16;

export class Survey implements Source {
  readonly model: Model;
  readonly mode: number;
  readonly marks: number;
  /** The breakpoints that `decode` has met. */
  readonly stops = new Set<number>();
  private readonly chosen = new Map<number, Decoded>();

  constructor(
    private readonly cpu: Cpu,
    private readonly features: readonly Feature[],
    private readonly heat: Heat,
    private readonly bindings: Bindings,
    private readonly start: number,
    private readonly warm: number,
  ) {
    this.model = cpu.model;
    this.mode = cpu.mode;
    this.marks = cpu.storage.marks;
  }

  /** What the start leads to comes first, and then any other code that is warm, such as callers. */
  choose(): ReadonlyMap<number, Decoded> {
    this.spread(this.start);
    if (this.chosen.size === 0) return this.chosen;
    for (let distance = 0; distance < 0o200000; distance += LINE_BYTES) {
      const line = ((this.start & -LINE_BYTES) + distance) & 0o177777;
      const physical = this.physical(line);
      for (let at = 0; physical >= 0 && at < LINE_BYTES; at += 2) {
        if (this.isWarm(line + at, physical + at)) this.spread(line + at);
      }
    }
    return this.chosen;
  }

  decode(address: number): Decoded | undefined {
    if (address & 1) return undefined;
    if (!this.cpu.observers.breakpoints[placeOf(this.mode, address)]) {
      return decodeAt(address, (at) => this.fetch(at), this.model, this.features);
    }
    this.stops.add(address);
    return undefined;
  }

  notes({ address, words }: Decoded): number {
    const slot = this.heat.find(this.mode, address, words[0]);
    return (slot < 0 ? 0 : this.heat.notes[slot]) | (address === this.start ? ARRIVAL : 0);
  }

  private spread(from: number): void {
    const waiting = [from];
    while (waiting.length > 0 && this.chosen.size < LARGEST_REGION) {
      const address = waiting.pop()!;
      const physical = this.chosen.has(address) ? -1 : this.physical(address);
      // Once code is worth translating, so are its side paths that have run at all.
      if (physical < 0 || (address !== from && !this.isWarm(address, physical, 1))) continue;
      const instruction = this.decode(address);
      if (!instruction) continue;
      this.chosen.set(address, instruction);
      const target = targetOf(instruction);
      const isCall = instruction.row.name === "jsr";
      if (target !== undefined && !(target & 1)) {
        if (!isCall || this.isWarm(target, this.physical(target))) waiting.push(target);
      }
      if (isCall || fallsThrough(instruction)) waiting.push(instruction.next);
    }
  }

  private isWarm(address: number, physical: number, least = this.warm): boolean {
    const { words, storage } = this.cpu;
    const location = MEMORY + physical;
    const slot = physical < 0 ? -1 : this.heat.find(this.mode, address, words[location >> 1]);
    if (slot < 0 || words[(location + storage.entries) >> 1] !== 0) return false;
    const covered = words[(location + storage.marks) >> 1] !== 0;
    return this.heat.counts[slot] >= (covered ? COVERED_FACTOR * this.warm : least);
  }

  /** -1 if the word cannot be in this region. An overlay's code is kept to itself. */
  private physical(address: number): number {
    const { bindings, mode, start } = this;
    const overlaid = bindings.isOverlay(mode, address) || bindings.isOverlay(mode, start);
    if (address > 0o177777 || (overlaid && address >> PAGE_SHIFT !== start >> PAGE_SHIFT))
      return -1;
    return this.cpu.mmu.plainFetch(mode, address);
  }

  private fetch(address: number): number | undefined {
    const physical = this.physical(address);
    if (physical < 0 || this.bindings.isRestless(physical)) return undefined;
    return this.cpu.words[(MEMORY + physical) >> 1];
  }
}
