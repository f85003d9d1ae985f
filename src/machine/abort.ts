import type { TrapEvent } from "./types.ts";

// The causes that the 11/70 and 11/73 show in their CPU error register.
export const ILLEGAL_HALT = 0o200;
export const ODD_ADDRESS = 0o100;
export const NONEXISTENT_MEMORY = 0o40;
export const BUS_TIMEOUT = 0o20;
export const YELLOW_ZONE = 0o10;
export const RED_ZONE = 0o4;

/** Thrown to abandon an instruction. It is no Error, because taking a stack trace is slow. */
export class Abort {
  constructor(
    readonly kind: "odd-address" | "bus-error" | "memory-management" | "stack-limit",
    readonly cpuError: number,
    readonly fault: TrapEvent["fault"],
  ) {}
}
