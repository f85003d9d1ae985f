/** The locals of a translated function. Locals 0 to 6 are r0 to sp. */
import { I32, I64 } from "./wasm.ts";

/** Where control is going. It means nothing within a block. */
export const TARGET = 7;
// The condition codes, coded as their cells are and with the same numbers.
export { C, NZ, V } from "../storage.ts";
export const FUEL_LEFT = 11;
// An instruction's operands, its result, and two more values that last no longer than it does.
export const SOURCE = 12;
export const DESTINATION = 13;
export const RESULT = 14;
export const POINTER = 15;
export const SCRATCH = 16;
/** The engine has other uses for the locals from here on. */
export const FIRST_SPARE = 17;
/** Copies of the mode's cells of the same names. */
export const [STACK_FLOOR, STACK_WORDS, STACK_SHIFT] = [FIRST_SPARE, 18, 19];
/** These hold the buffer offsets of the windows that are open. */
export const FIRST_WINDOW = FIRST_SPARE + 3;
export const WINDOWS = 10;
/** Two floating values. */
export const FLOAT = FIRST_WINDOW + WINDOWS;
export const FLOAT_RESULT = FLOAT + 1;

export const localTypes: readonly number[] = [
  ...Array.from({ length: FLOAT }, () => I32),
  I64,
  I64,
];
