/** The functions that WebAssembly calls in JavaScript. They are the first of every module. */
import type { Mmu } from "../mmu.ts";
import type { Imports } from "./wasm.ts";

export const [READ_PAGE_REGISTER, WRITE_PAGE_REGISTER, FILL_CACHE] = [0, 1, 2];
export const HOST_FUNCTIONS = 3;

export function hostFunctions(mmu: Mmu): Imports["functions"] {
  return [
    (address) => mmu.readPageRegister(address),
    (address, value) => {
      mmu.writePageRegister(address, value);
      return 0;
    },
    (cache, address) => Number(mmu.fillCache(cache >> 2, address)),
  ];
}
