/** The kinds of reference to memory. An access is a sum of these. */

export const READ = 1;
export const WRITE = 2;
export const MODIFY = READ | WRITE;
export const BYTE = 4;
/** The last access for a destination operand: the only kind that maintenance mode relocates. */
export const DESTINATION = 8;
export const INSTRUCTION_SPACE = 16;
export const FETCH = READ | INSTRUCTION_SPACE;
