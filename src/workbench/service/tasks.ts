import type { Events } from "../../api/events.ts";

export class Cancelled extends Error {
  constructor() {
    super("cancelled");
  }
}

export interface Task {
  /** Aborts with a `Cancelled` as its reason. */
  signal: AbortSignal;
  report: (fraction: number) => void;
}

/** Work that is over sooner than this shows no progress at all. */
const QUIET_MILLISECONDS = 250;
const REPORT_MILLISECONDS = 100;

/** Slow work that shows its progress and can be cancelled. */
export class Tasks {
  private nextId = 1;
  private readonly running = new Map<number, AbortController>();

  constructor(private readonly show: (progress: Events["progress"]) => void) {}

  async run<Value>(title: string, work: (task: Task) => Promise<Value>): Promise<Value> {
    const task = this.nextId++;
    const controller = new AbortController();
    let fraction: number | undefined;
    let shown = false;
    const tick = (): void => {
      shown = true;
      this.show({ task, title, fraction, done: false });
      timer = setTimeout(tick, REPORT_MILLISECONDS);
    };
    let timer = setTimeout(tick, QUIET_MILLISECONDS);
    this.running.set(task, controller);
    try {
      return await work({ signal: controller.signal, report: (now) => (fraction = now) });
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      clearTimeout(timer);
      this.running.delete(task);
      if (shown) this.show({ task, title, done: true });
    }
  }

  cancel(task: number): void {
    this.running.get(task)?.abort(new Cancelled());
  }

  cancelAll(): void {
    for (const task of this.running.keys()) this.cancel(task);
  }
}
