/** The PC11 paper-tape reader and punch, and the LP11 line printer. */
import type { Register } from "../bus.ts";
import type { Timer } from "../clock.ts";
import type { InterruptLine } from "../interrupts.ts";
import {
  type Backplane,
  type Controller,
  DONE,
  ERROR,
  followStatus,
  GO,
  INTERRUPT_ENABLE,
  withBits,
} from "./device.ts";
import { Transmitter } from "./transmitter.ts";

const BUSY = 0o4000;
const QUICK_FRAME = 20;
const FRAME_MICROSECONDS = 1e6 / 300;

export class PaperTapeReader implements Controller {
  readonly name = "PC11 reader";
  readonly registers: Register[];
  state = { status: 0, buffer: 0, position: 0 };
  private readonly interrupt: InterruptLine;
  private readonly timer: Timer;

  constructor(private readonly backplane: Backplane) {
    this.interrupt = backplane.interrupts.line(4, 0o70);
    this.timer = backplane.clock.timer(() => this.readFrame());
    this.registers = [
      {
        name: "PRS",
        address: 0o177550,
        read: () => this.state.status | (this.outOfTape ? ERROR : 0),
        write: (value) => this.command(value),
      },
      {
        name: "PRB",
        address: 0o177552,
        read: () => this.state.buffer,
        afterRead: () => this.setStatus(this.state.status & ~DONE),
      },
    ];
  }

  reset(): void {
    this.timer.cancel();
    this.setStatus(0);
  }

  mediumChanged(): void {
    this.state.position = 0;
  }

  /** The reader finds the end only when it tries to read past it. */
  private get outOfTape(): boolean {
    return this.state.position > (this.backplane.media.get("ptr")?.length ?? -1);
  }

  private command(value: number): void {
    this.setStatus(withBits(this.state.status, INTERRUPT_ENABLE, value));
    if (!(value & GO)) return;
    this.setStatus((this.state.status & ~DONE) | BUSY);
    this.timer.start(this.backplane.clock.delay(QUICK_FRAME, FRAME_MICROSECONDS));
  }

  private readFrame(): void {
    const { state } = this;
    if (!this.outOfTape)
      state.buffer = this.backplane.media.get("ptr")!.read(state.position++, 1)[0];
    this.setStatus((state.status & ~BUSY) | (this.outOfTape ? 0 : DONE));
    if (this.outOfTape && state.status & INTERRUPT_ENABLE) this.interrupt.set(true);
  }

  private setStatus(status: number): void {
    this.state.status = followStatus(this.interrupt, this.state.status, status);
  }
}

export function paperTapePunch(backplane: Backplane): Transmitter {
  return new Transmitter(backplane, {
    name: "PC11 punch",
    port: "punch",
    registerNames: ["PPS", "PPB"],
    address: 0o177554,
    vector: 0o74,
    level: 4,
    charactersPerSecond: 50,
  });
}

export function linePrinter(backplane: Backplane): Transmitter {
  return new Transmitter(backplane, {
    name: "LP11",
    port: "printer",
    registerNames: ["LPS", "LPB"],
    address: 0o177514,
    vector: 0o200,
    level: 4,
    charactersPerSecond: 660,
  });
}
