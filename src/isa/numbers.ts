/** How a PDP-11 word is read and written as a number. */

export function octal(value: number, digits = 6): string {
  return value.toString(8).padStart(digits, "0");
}

/** The low sixteen bits, in two's complement. */
export function signed(word: number): number {
  return (word << 16) >> 16;
}
