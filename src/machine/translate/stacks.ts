/**
 * Most accesses are to the stack, so translated code tests them against one stretch of memory that
 * needs no care, and not against the address caches. This finds that stretch.
 */
import type { Cpu } from "../cpu.ts";
import { LINE_SHIFT, LINES, MEMORY, SP, UNCACHED, WRITE_CACHE } from "../storage.ts";
import type { Bindings } from "./bindings.ts";

/** How many lines the stretch may have below the stack pointer and above it. */
const [BELOW, ABOVE] = [32, 160];
/** A miss that cannot be helped costs as much as this many instructions. */
const MISS_COST = 2000;
const MOST_DEBT = 200 * MISS_COST;
/** A stack that is still unwritten after this many misses is one that the code only reads. */
const MOST_WAITS = 200;

export class Stacks {
  /** What such misses have cost, less what has run since. */
  private debt = 0;
  private missedAt = 0;
  /** How many misses in a row have found the stack's page unwritten. */
  private waits = 0;

  constructor(
    private readonly cpu: Cpu,
    private readonly bindings: Bindings,
  ) {}

  /**
   * Call it when an access has fallen outside the stretch. The code is `hopeless` if that happens
   * all the time, as it does to a frame that lies in two pages, has a watchpoint or is only read.
   */
  missed(): "moved" | "unmoved" | "hopeless" {
    const { mmu, cells, mode } = this.cpu;
    const below = (cells[SP] - 2) & 0o177777;
    // The first write to a page changes the page's register, which is for the engine to do.
    if (!mmu.isWritten(mode, below)) {
      this.waits = (this.waits + 1) % MOST_WAITS;
      return this.waits === 0 ? "hopeless" : "unmoved";
    }
    this.waits = 0;
    const hadStack = mmu.shortcuts.caches.hasStack(mode);
    const moved = this.moveTo(below >> LINE_SHIFT);
    if ((hadStack || !moved) && this.overspends()) return "hopeless";
    return moved ? "moved" : "unmoved";
  }

  private moveTo(line: number): boolean {
    const { mmu, mode } = this.cpu;
    const entry = this.entryAt(line);
    if (entry === UNCACHED) return false;
    const [lowest, highest] = [Math.max(line - BELOW, 0), Math.min(line + ABOVE, LINES - 1)];
    let [first, last] = [line, line];
    while (first > lowest && this.entryAt(first - 1) === entry) first--;
    while (last < highest && this.entryAt(last + 1) === entry) last++;
    return mmu.shortcuts.caches.setStack(mode, first, last, entry);
  }

  /** Adds a miss to the debt. A debt that has grown too large is then forgiven. */
  private overspends(): boolean {
    const now = this.cpu.clock.instructions;
    this.debt = Math.max(0, this.debt - Math.abs(now - this.missedAt)) + MISS_COST;
    this.missedAt = now;
    if (this.debt <= MOST_DEBT) return false;
    this.debt = 0;
    return true;
  }

  /** A line's entry in the write cache, or UNCACHED if it holds translated code. */
  private entryAt(line: number): number {
    const { cells, mmu, mode, caches } = this.cpu;
    const cell = caches + WRITE_CACHE + line;
    if (cells[cell] === UNCACHED) mmu.shortcuts.fillCache(mode, WRITE_CACHE, line << LINE_SHIFT);
    const entry = cells[cell];
    const isFree =
      entry !== UNCACHED && !this.bindings.guards(entry + (line << LINE_SHIFT) - MEMORY, 1);
    return isFree ? entry : UNCACHED;
  }
}
