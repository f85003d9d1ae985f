/** What the front end refuses rather than run out of time, memory or stack. */
export const limits = {
  /** Characters in a file and all that it includes, counted each time that it is included. */
  sourceSize: 16_000_000,
  /** Tokens in that text. */
  tokens: 2_500_000,
  /** Characters in a string as it is written: room for an escape in every byte of memory. */
  stringSize: 262_144,
  includeDepth: 64,
  includes: 10_000,
  /** Tokens that macros may produce or take as arguments, in one unit. */
  macroTokens: 2_000_000,
  /** Characters that `#` and `##` may produce, in one unit. */
  macroText: 4_000_000,
  /** Macro calls in one another's arguments. */
  macroDepth: 200,
  /** Levels of chained operators. A statement counts two, and a bracket four. */
  nesting: 1024,
  /** Pointers, arrays and functions in one type, typedefs included. */
  typeDepth: 256,
  errors: 1000,
  warnings: 1000,
} as const;
