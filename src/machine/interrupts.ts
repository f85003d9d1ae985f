/** Interrupt requests. Within a level, the line that was made first is nearest the processor. */
import type { Clock } from "./clock.ts";
import { PSW, PSW_PRIORITY, REQUESTED_PRIORITY } from "./storage.ts";

export interface InterruptLine {
  set(requesting: boolean): void;
}

interface Source {
  readonly vector: number;
  readonly onGrant?: () => void;
}

export class Interrupts {
  /** For each level, a bit for each line. */
  state = { requests: [0, 0, 0, 0, 0, 0, 0, 0] };
  private readonly sources: Source[][] = this.state.requests.map(() => []);

  constructor(
    private readonly cells: Int32Array,
    private readonly clock: Clock,
  ) {}

  /** A grant withdraws the request, then calls `onGrant`. */
  line(level: number, vector: number, onGrant?: () => void): InterruptLine {
    const bit = 1 << (this.sources[level].push({ vector, onGrant }) - 1);
    return { set: (requesting) => this.set(level, bit, requesting) };
  }

  /** Whether a request is above the processor's priority. */
  get due(): boolean {
    return this.cells[REQUESTED_PRIORITY] > (this.cells[PSW] & PSW_PRIORITY);
  }

  /** The vector that `grant` would answer. */
  get vector(): number {
    const level = this.cells[REQUESTED_PRIORITY] >> 5;
    return this.sources[level][this.nearest(level)].vector;
  }

  grant(): void {
    const level = this.cells[REQUESTED_PRIORITY] >> 5;
    const index = this.nearest(level);
    this.set(level, 1 << index, false);
    this.sources[level][index].onGrant?.();
  }

  private nearest(level: number): number {
    const requests = this.state.requests[level];
    return 31 - Math.clz32(requests & -requests);
  }

  private set(level: number, bit: number, requesting: boolean): void {
    const { requests } = this.state;
    requests[level] = requesting ? requests[level] | bit : requests[level] & ~bit;
    let highest = 7;
    while (highest > 0 && requests[highest] === 0) highest--;
    this.cells[REQUESTED_PRIORITY] = highest << 5;
    if (this.due) this.clock.endBurst();
  }
}
