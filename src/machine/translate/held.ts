/**
 * The registers and condition codes while a block runs. Their home is their cells. A block loads
 * each into the local of the same number when it first needs it, and stores what it has changed
 * before each way out. So ways out carry nothing with them, which keeps V8's work and code small.
 */
import { C, V } from "../storage.ts";
import * as w from "./wasm.ts";
import type { Code, Operand } from "./wasm.ts";

const loads = Array.from({ length: C + 1 }, (_, local) => w.set(local, w.cell(local)));
const stores = loads.map((_, local) => w.setCell(local, w.get(local)));

export class Held {
  /** A bit for each local. */
  private loaded = 0;
  private changed = 0;
  private overflowIsClear = false;

  constructor(private readonly code: Code[]) {}

  /** `into` is a place in the block after the last `store`. */
  load(local: number, into: Code[]): void {
    if (!(this.loaded & (1 << local))) into.push(loads[local]);
    this.loaded |= 1 << local;
  }

  set(local: number, value: Operand): void {
    if (local === V) {
      if (value === 0 && this.overflowIsClear) return;
      this.overflowIsClear = value === 0;
    }
    this.code.push(w.set(local, value));
    this.loaded |= 1 << local;
    this.changed |= 1 << local;
  }

  store(): void {
    for (let local = 0; this.changed !== 0; local++, this.changed >>= 1) {
      if (this.changed & 1) this.code.push(stores[local]);
    }
  }
}
