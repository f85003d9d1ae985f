/** The input log, and the machine's place in it. */
import { NEVER } from "./clock.ts";
import type { Input, LoggedInput } from "./types.ts";

/** A place on a timeline: a time, and the last input that had been applied by then. */
export interface Bookmark {
  readonly time: number;
  readonly lastInput: number;
  /** Counts the futures that had been discarded when it was made. */
  readonly branch: number;
  readonly timeline: Timeline | undefined;
}

export class Timeline {
  entries: LoggedInput[] = [];
  frontier = 0;
  /** How many entries have been applied, and how many before those have been dropped. */
  private cursor = 0;
  private dropped = 0;
  /** Where each discarded future began. */
  private readonly forks: Pick<Bookmark, "time" | "lastInput">[] = [];

  get nextTime(): number {
    return this.cursor < this.entries.length ? this.entries[this.cursor].time : NEVER;
  }

  takeNext(): Input {
    return this.entries[this.cursor++].input;
  }

  record(time: number, input: Input): void {
    this.discardFuture(time);
    this.cursor = this.entries.push({ time, input });
  }

  discardFuture(time: number): void {
    if (time < this.frontier || this.cursor < this.entries.length) {
      this.forks.push({ time, lastInput: this.dropped + this.cursor });
      this.entries.length = this.cursor;
    }
    this.frontier = time;
  }

  bookmark(time: number): Bookmark {
    return {
      time,
      lastInput: this.dropped + this.cursor,
      branch: this.forks.length,
      timeline: this,
    };
  }

  /** A place that is not on this timeline starts a new one. */
  goTo(bookmark: Bookmark): void {
    if (this.holds(bookmark)) {
      this.cursor = bookmark.lastInput - this.dropped;
      return;
    }
    this.forks.push({ time: -1, lastInput: 0 });
    this.entries = [];
    this.cursor = 0;
    this.frontier = bookmark.time;
  }

  forgetBefore(bookmark: Bookmark): void {
    if (!this.holds(bookmark)) return;
    const count = Math.min(bookmark.lastInput - this.dropped, this.cursor);
    this.entries.splice(0, count);
    this.dropped += count;
    this.cursor -= count;
  }

  private holds({ time, lastInput, branch, timeline }: Bookmark): boolean {
    return (
      timeline === this &&
      lastInput >= this.dropped &&
      this.forks.slice(branch).every((fork) => time <= fork.time && lastInput <= fork.lastInput)
    );
  }
}
