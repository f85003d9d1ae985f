/** A status and a buffer register that send bytes: half a serial line, the punch, the printer. */
import type { Device, Register } from "../bus.ts";
import type { Timer } from "../clock.ts";
import type { InterruptLine } from "../interrupts.ts";
import type { OutputPort } from "../types.ts";
import { type Backplane, DONE, followStatus, INTERRUPT_ENABLE, withBits } from "./device.ts";

export interface TransmitterWiring {
  readonly name: string;
  readonly port: OutputPort;
  readonly registerNames: readonly [status: string, buffer: string];
  readonly address: number;
  readonly vector: number;
  readonly level: number;
  readonly charactersPerSecond: number;
  /** Status bits that only hold what is written, and those that always read as 1. */
  readonly storedBits?: number;
  readonly constantBits?: number;
}

/** Long enough for a program to see the device busy, and to leave the routine that started it. */
const QUICK_CHARACTER = 40;

export class Transmitter implements Device {
  readonly name: string;
  readonly registers: Register[];
  state = { status: DONE };
  private readonly interrupt: InterruptLine;
  private readonly timer: Timer;

  constructor({ clock, interrupts, output }: Backplane, wiring: TransmitterWiring) {
    const { registerNames, address, storedBits = 0, constantBits = 0 } = wiring;
    this.name = wiring.name;
    this.interrupt = interrupts.line(wiring.level, wiring.vector);
    this.timer = clock.timer(() => this.setStatus(this.state.status | DONE));
    this.registers = [
      {
        name: registerNames[0],
        address,
        read: () => this.state.status | constantBits,
        write: (value) =>
          this.setStatus(withBits(this.state.status, INTERRUPT_ENABLE | storedBits, value)),
      },
      {
        name: registerNames[1],
        address: address + 2,
        read: () => 0,
        write: (value, mask) => {
          if (!(mask & 0o377)) return;
          this.setStatus(this.state.status & ~DONE);
          this.timer.start(clock.delay(QUICK_CHARACTER, 1e6 / wiring.charactersPerSecond));
          output(wiring.port, value & 0o377);
        },
      },
    ];
  }

  reset(): void {
    this.timer.cancel();
    this.setStatus(DONE);
  }

  private setStatus(status: number): void {
    this.state.status = followStatus(this.interrupt, this.state.status, status);
  }
}
