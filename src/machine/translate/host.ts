/** The functions that WebAssembly calls in JavaScript. They are the first of every module. */
import type { Mmu } from "../mmu.ts";

export const [READ_PAGE_REGISTER, WRITE_PAGE_REGISTER, FILL_CACHE] = [0, 1, 2];
export const HOST_FUNCTIONS = 3;

export type HostFunction = (a: number, b: number) => number;

export function hostFunctions(mmu: Mmu): HostFunction[] {
  return [
    (address) => mmu.readPageRegister(address),
    (address, value) => {
      mmu.writePageRegister(address, value);
      return 0;
    },
    (cache, address) => Number(mmu.fillCache(cache >> 2, address)),
  ];
}
