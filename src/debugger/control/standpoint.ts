/** Where the machine last stopped, so that running on does not stop there again. */
import type { Target } from "../target.ts";
import { observeAll } from "./trigger.ts";
import type { Disarm, Hit } from "./trigger.ts";

export class Standpoint {
  private time = -1;
  /** The exceptions that have been shown at that time. */
  private exceptions = new Set<string>();
  /** When the same instruction came up again, because an interrupt got in before it. */
  private again = -1;

  constructor(private readonly target: Target) {}

  arrive({ exception }: Hit): void {
    const { time } = this.target.machine;
    if (time !== this.time) this.exceptions = new Set();
    [this.time, this.again] = [time, -1];
    if (exception) this.exceptions.add(`${exception.id} ${exception.time ?? time}`);
  }

  /** Call before arming any trigger. What the user did while stopped may cause an interrupt. */
  leave(): Disarm {
    const { machine, adapter } = this.target;
    const { mode, pc: address } = machine;
    const pid = adapter.currentPid();
    let isInterrupted = false;
    const interrupted = (): void => void (isInterrupted ||= machine.time === this.time);
    const executing = (): void => {
      if (adapter.currentPid() !== pid) return;
      if (isInterrupted) this.again = machine.time;
      disarm();
    };
    const disarm = observeAll(machine, [
      { on: "interrupt", callback: interrupted },
      { on: "execute", mode, address, callback: executing },
    ]);
    return disarm;
  }

  /** Whether the user has already stood before the instruction that runs at this time. */
  readonly hasSeen = (time: number): boolean => time <= this.time || time === this.again;

  isNew({ time, exception, reason }: Hit): boolean {
    if (exception) return time >= this.time && !this.exceptions.has(`${exception.id} ${time}`);
    return reason === "data breakpoint" ? time >= this.time : !this.hasSeen(time);
  }
}
