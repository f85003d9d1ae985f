/** What the assembler refuses rather than run out of time, memory or stack. */
export const limits = {
  /** In all the sources together. The end of a line counts as one. */
  tokens: 1_000_000,
  brackets: 200,
  /** Blocks within one another, in the compiler's annotations. */
  scopes: 1024,
  messages: 1000,
} as const;
