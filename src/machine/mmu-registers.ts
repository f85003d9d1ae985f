/** What the bits of the memory management registers mean, and where the page registers are. */
import { KERNEL, LINE_SHIFT, SUPERVISOR, USER } from "./storage.ts";

export const MMR0 = 0o177572;
const NONRESIDENT = 0o100000;
export const PAGE_LENGTH = 0o40000;
const READ_ONLY = 0o20000;
export const ABORTED = NONRESIDENT | PAGE_LENGTH | READ_ONLY;
export const TRAPPED = 0o10000;
export const TRAP_ENABLE = 0o1000;
export const MAINTENANCE = 0o400;
export const INSTRUCTION_COMPLETED = 0o200;
export const LAST_PAGE = 0o176;
export const ENABLE = 1;

export const MMR3_22_BITS = 0o20;
/** The bit of MMR3 that gives each mode a data space. */
export const DATA_SPACE = [4, 2, 0, 1];

// In a page descriptor register.
export const ACCESSED = 0o200;
export const WRITTEN = 0o100;
export const EXPANDS_DOWN = 0o10;

/** For each access control field, MMR0's abort bits. TRAPPED lets the access finish first. */
export const onRead = [NONRESIDENT, TRAPPED, 0, NONRESIDENT, TRAPPED, 0, 0, NONRESIDENT];
export const onWrite = [
  NONRESIDENT,
  READ_ONLY,
  READ_ONLY,
  NONRESIDENT,
  TRAPPED,
  TRAPPED,
  0,
  NONRESIDENT,
];

export function withinPage(pdr: number, address: number): boolean {
  const line = (address >> LINE_SHIFT) & 0o177;
  const length = (pdr >> 8) & 0o177;
  return pdr & EXPANDS_DOWN ? line >= length : line <= length;
}

export interface PageRegister {
  name: string;
  kind: "pdr" | "par";
  address: number;
  /** Numbered as in MMR0. */
  page: number;
}

/** A `full` unit has supervisor mode and data spaces. */
export function pageRegisters(full: boolean): PageRegister[] {
  const sets = [
    { letter: "K", mode: KERNEL, base: 0o172300 },
    ...(full ? [{ letter: "S", mode: SUPERVISOR, base: 0o172200 }] : []),
    { letter: "U", mode: USER, base: 0o177600 },
  ];
  const registers: PageRegister[] = [];
  for (const { letter, mode, base } of sets) {
    for (let number = 0; number < (full ? 16 : 8); number++) {
      const page = (mode << 4) | number;
      const prefix = letter + (number < 8 ? "I" : "D");
      const address = base + 2 * number;
      registers.push(
        { name: `${prefix}PDR${number & 7}`, kind: "pdr", address, page },
        { name: `${prefix}PAR${number & 7}`, kind: "par", address: address + 0o40, page },
      );
    }
  }
  return registers;
}
