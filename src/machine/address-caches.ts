/** Keeps the address caches of storage.ts, and remembers which lines are filled, to empty only those. */
import {
  BUSY_PAGES,
  cachesOf,
  LINE_SHIFT,
  pageBit,
  STACK_FLOORS,
  STACK_SHIFTS,
  STACK_WORDS,
  UNCACHED,
  WRITE_CACHE,
} from "./storage.ts";

export const PAGE_LINES = 128;
const PAGE_BYTES = PAGE_LINES << LINE_SHIFT;
/** The first line of a stretch of stack that no address is in. */
const NOWHERE = 1 << 20;

export class AddressCaches {
  /** For each page-sized part of each cache, the span of cells that may be filled. */
  private readonly filledFrom = new Int32Array(cachesOf(4) / PAGE_LINES);
  private readonly filledTo = new Int32Array(cachesOf(4) / PAGE_LINES);

  constructor(private readonly cells: Int32Array) {
    cells.fill(UNCACHED, cachesOf(0), cachesOf(4));
  }

  /** Gives one entry to lines of one page. `kind` is FETCH_CACHE, READ_CACHE or WRITE_CACHE. */
  enter(mode: number, kind: number, firstLine: number, lastLine: number, entry: number): void {
    const { cells, filledFrom, filledTo } = this;
    const first = cachesOf(mode) + kind + firstLine;
    const last = first + lastLine - firstLine;
    cells[BUSY_PAGES] |= pageBit(mode, firstLine >> 7);
    const part = first >> 7;
    for (let cell = first; cell <= last; cell++) cells[cell] = entry;
    if (filledTo[part] === 0 || first < filledFrom[part]) filledFrom[part] = first;
    if (last >= filledTo[part]) filledTo[part] = last + 1;
  }

  emptyPage(mode: number, kind: number, page: number): void {
    const { cells, filledTo } = this;
    const part = ((cachesOf(mode) + kind) >> 7) + page;
    const end = filledTo[part];
    if (end === 0) return;
    for (let cell = this.filledFrom[part]; cell < end; cell++) cells[cell] = UNCACHED;
    filledTo[part] = 0;
    const floor = cells[STACK_FLOORS + mode];
    const top = floor + 2 * cells[STACK_WORDS + mode];
    if (kind === WRITE_CACHE && floor < (page + 1) * PAGE_BYTES && top >= page * PAGE_BYTES) {
      this.forgetStack(mode);
    }
  }

  empty(kind: number): void {
    for (let mode = 0; mode < 4; mode++) {
      for (let page = 0; page < 8; page++) this.emptyPage(mode, kind, page);
      if (kind === WRITE_CACHE) this.forgetStack(mode);
    }
  }

  /** The lines must all have this entry in the write cache. Says whether the stretch is new. */
  setStack(mode: number, firstLine: number, lastLine: number, entry: number): boolean {
    const { cells } = this;
    const floor = firstLine << LINE_SHIFT;
    const words = ((lastLine - firstLine + 1) << (LINE_SHIFT - 1)) - 1;
    const isNew = cells[STACK_FLOORS + mode] !== floor || cells[STACK_WORDS + mode] !== words;
    cells[STACK_FLOORS + mode] = floor;
    cells[STACK_WORDS + mode] = words;
    cells[STACK_SHIFTS + mode] = entry;
    return isNew;
  }

  hasStack(mode: number): boolean {
    return this.cells[STACK_FLOORS + mode] !== NOWHERE << LINE_SHIFT;
  }

  forgetStack(mode: number): void {
    this.setStack(mode, NOWHERE, NOWHERE, 0);
  }
}
