/**
 * Address translation for one block. Accesses at fixed distances from one value, such as those to a
 * stack frame, share a window: one test before the first of them covers them all.
 */
import { signed } from "../../isa/numbers.ts";
import { BAD_WORD, LINE_SHIFT, READ_CACHE, UNCACHED, WRITE_CACHE } from "../storage.ts";
import { FIRST_WINDOW, SCRATCH, WINDOWS } from "./locals.ts";
import { add, and, type Code, get, load16, load32, or, set, shr, sub, tee } from "./wasm.ts";

/** A word, known to be `offset` more than some other. Base 0 is zero, so those are constants. */
export interface Value {
  readonly base: number;
  readonly offset: number;
  /** Computes it, except perhaps for bits above the low 16. */
  readonly code: Code;
}

/** What to give a load or a store. `offset` is part of its immediate. */
export interface Location {
  readonly address: Code;
  readonly offset: number;
}

interface Window {
  readonly first: Value;
  readonly byte: boolean;
  /** The first cell of the address caches. Unless it is a number, the window is not shared. */
  readonly caches: number | Code;
  readonly local: number;
  /** Distances from the first access. */
  low: number;
  high: number;
  readonly writes: Set<number>;
  /** Filled in at the end of the block, when the window's extent is known. */
  readonly test: Code[];
  readonly failIf: (condition: Code) => Code;
}

/** A window has its ends in the same line or in neighbours, so testing the ends is enough. */
const WIDEST = 1 << LINE_SHIFT;

export class Windows {
  private readonly all: Window[] = [];

  /** `marks` is the distance from a word of memory to its count of translations. */
  constructor(private readonly marks: number) {}

  /** `open` is called if a new window is needed, and must put its test in the block. */
  locate(
    address: Value,
    bytes: number,
    write: boolean,
    caches: number | Code,
    open: (test: Code) => Window["failIf"],
  ): Location {
    const byte = bytes === 1;
    const last = byte ? 0 : bytes - 2;
    const distanceIn = ({ first }: Window): number => signed(address.offset - first.offset);
    // An instruction opens at most three more windows, which take the locals of the oldest.
    let window = this.all.slice(-(WINDOWS - 3)).find((each) => {
      const distance = distanceIn(each);
      const width = Math.max(each.high, distance + last) - Math.min(each.low, distance);
      const alike = each.first.base === address.base && each.byte === byte;
      return alike && each.caches === caches && width <= WIDEST && (byte || !(distance & 1));
    });
    if (!window) {
      const local = FIRST_WINDOW + (this.all.length % WINDOWS);
      const test: Code[] = [];
      const failIf = open(test);
      const extent = { low: 0, high: 0, writes: new Set<number>() };
      window = { first: address, byte, caches, local, test, failIf, ...extent };
      this.all.push(window);
    }
    const distance = distanceIn(window);
    window.low = Math.min(window.low, distance);
    window.high = Math.max(window.high, distance + last);
    for (let at = 0; write && at <= last; at += 2) window.writes.add(distance + at);
    return { address: get(window.local), offset: distance + WIDEST };
  }

  /** Later accesses open new windows. */
  close(): void {
    for (const window of this.all.splice(0)) this.writeTest(window);
  }

  /** The local is left WIDEST below the first access, because an immediate cannot be negative. */
  private writeTest({ first, byte, caches, local, low, high, writes, test, failIf }: Window): void {
    const cache = 4 * (writes.size > 0 ? WRITE_CACHE : READ_CACHE);
    const locate = (distance: number): Code => {
      if (first.base === 0 && typeof caches === "number") {
        const address = (first.offset + distance) & 0o177777;
        return add(load32(0, 4 * caches + cache + 4 * (address >> LINE_SHIFT)), address);
      }
      const address = and(distance === 0 ? first.code : add(first.code, distance), 0o177777);
      const line = and(shr(tee(SCRATCH, address), LINE_SHIFT - 2), ~3);
      const entry =
        typeof caches === "number"
          ? load32(line, 4 * caches + cache)
          : load32(add(line, caches), cache);
      return add(entry, get(SCRATCH));
    };
    let bad = and(tee(local, locate(low)), byte ? UNCACHED : BAD_WORD);
    if (high > low) bad = or(bad, sub(sub(locate(high), get(local)), high - low));
    test.push(failIf(bad), set(local, add(get(local), -low - WIDEST)));
    const marks = [...writes].map((distance) =>
      byte
        ? load16(and(add(get(local), distance + WIDEST), ~1), this.marks)
        : load16(get(local), distance + WIDEST + this.marks),
    );
    if (marks.length > 0) test.push(failIf(marks.reduce((a, b) => or(a, b))));
  }
}
