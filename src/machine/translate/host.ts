/** The functions that WebAssembly calls in JavaScript. They are the first of every module. */
import type { Mmu } from "../mmu.ts";
import { cachesOf, WRITE_CACHE } from "../storage.ts";

export const [WRITE_PAGE_REGISTER, FILL_CACHE] = [0, 1];
export const HOST_FUNCTIONS = 2;

export type HostFunction = (a: number, b: number) => number;

export function hostFunctions(mmu: Mmu): HostFunction[] {
  const { shortcuts } = mmu;
  return [
    (address, value) => {
      mmu.writePageRegister(address, value);
      return 0;
    },
    (offset, address) => {
      const cache = offset >> 2;
      const mode = ((cache - cachesOf(0)) / (cachesOf(1) - cachesOf(0))) | 0;
      const kind = cache - cachesOf(mode);
      return Number(
        kind === WRITE_CACHE
          ? shortcuts.fillForWrite(mode, address)
          : shortcuts.fillCache(mode, kind, address),
      );
    },
  ];
}
