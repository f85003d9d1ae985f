/**
 * Virtual time, and the timers that devices set in it. Instructions run in bursts: the processor
 * only counts FUEL down, and whatever needs attention sooner shortens the burst.
 */
import { FUEL } from "./storage.ts";

export const NEVER = Number.MAX_SAFE_INTEGER;

const LONGEST_BURST = 1 << 30;

export interface Timer {
  /** Fires after this many units of time, at least one, in place of any earlier setting. */
  start(delay: number): void;
  cancel(): void;
  /** NEVER when it is not running. */
  due(): number;
}

export class Clock {
  state = {
    /** The time at which FUEL runs out. */
    deadline: 0,
    /** Time that went to traps and waits. */
    skipped: 0,
    periodSpeed: false,
    dueTimes: [] as number[],
  };
  /** No timer is due before this. */
  private earliest = NEVER;
  private readonly actions: (() => void)[] = [];

  constructor(
    private readonly cells: Int32Array,
    /** Units of time in a second of the real machine. */
    readonly speed: number,
  ) {}

  get now(): number {
    return this.state.deadline - this.cells[FUEL];
  }

  get instructions(): number {
    return this.now - this.state.skipped;
  }

  get nextDue(): number {
    return this.earliest;
  }

  timer(action: () => void): Timer {
    const index = this.actions.push(action) - 1;
    this.state.dueTimes.push(NEVER);
    const set = (time: number): void => {
      const wasEarliest = this.state.dueTimes[index] === this.earliest;
      this.state.dueTimes[index] = time;
      if (wasEarliest) this.refresh();
      else this.earliest = Math.min(this.earliest, time);
      this.endBurstBy(time);
    };
    return {
      start: (delay) => set(this.now + Math.max(1, Math.round(delay))),
      cancel: () => set(NEVER),
      due: () => this.state.dueTimes[index],
    };
  }

  /** How long a device takes: a token `quick` time, or at period speed what the real one took. */
  delay(quick: number, realMicroseconds: number): number {
    return this.state.periodSpeed ? Math.max(quick, (realMicroseconds * this.speed) / 1e6) : quick;
  }

  fireDueTimers(): void {
    while (this.earliest <= this.now) {
      const index = this.state.dueTimes.indexOf(this.earliest);
      this.state.dueTimes[index] = NEVER;
      this.refresh();
      this.actions[index]();
    }
  }

  runningTimers(): number {
    return this.state.dueTimes.reduce((count, time) => count + Number(time !== NEVER), 0);
  }

  /** Lets time pass with no instruction. */
  skip(time: number): void {
    this.state.deadline += time;
    this.state.skipped += time;
  }

  startBurst(instructions: number): void {
    const fuel = Math.min(instructions, LONGEST_BURST);
    this.state.deadline += fuel;
    this.cells[FUEL] = fuel;
  }

  /** Makes the instruction that is running the burst's last. */
  endBurst(): void {
    this.state.deadline -= this.cells[FUEL];
    this.cells[FUEL] = 0;
  }

  /** Call after replacing `state`. */
  refresh(): void {
    let earliest = NEVER;
    for (const time of this.state.dueTimes) if (time < earliest) earliest = time;
    this.earliest = earliest;
  }

  private endBurstBy(time: number): void {
    if (time >= this.state.deadline) return;
    this.cells[FUEL] -= this.state.deadline - time;
    this.state.deadline = time;
  }
}
