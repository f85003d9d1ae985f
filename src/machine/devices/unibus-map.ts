/** The 11/70's Unibus map, which lets devices with 18-bit addresses reach all of memory. */
import { octal } from "../../isa/numbers.ts";
import { type Device, IO_PAGE_18, IO_PAGE_22, type Register } from "../bus.ts";
import type { Mmu } from "../mmu.ts";

const MMR3_MAP = 0o40;

export class UnibusMap implements Device {
  readonly name = "Unibus map";
  /** A low and a high word for each 8 KB page. */
  state = { words: Array.from({ length: 64 }, () => 0) };
  readonly registers = this.state.words.map((_, index): Register => ({
    name: `MAP${index & 1 ? "H" : "L"}${octal(index >> 1, 2)}`,
    address: 0o170200 + 2 * index,
    read: () => this.state.words[index],
    write: (value) => {
      this.state.words[index] = value & (index & 1 ? 0o77 : 0o177776);
    },
  }));

  constructor(private readonly mmu: Mmu) {}

  /** INIT turns the map off, in MMR3, and leaves its registers. */
  reset(): void {}

  map(address: number): number {
    if (address >= IO_PAGE_18) return IO_PAGE_22 + (address & 0o17777);
    if (!(this.mmu.status.mmr3 & MMR3_MAP)) return address;
    const { words } = this.state;
    const index = 2 * (address >> 13);
    return (((words[index + 1] << 16) | words[index]) + (address & 0o17777)) & 0o17777777;
  }
}
