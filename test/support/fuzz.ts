/**
 * Settings for a fuzz test: a quick, fixed run, unless SIXTH_FUZZ_SECONDS asks for a long one. That
 * takes a fresh seed, which fast-check prints with a failure.
 */
export function fuzzing(numRuns: number, seed = 1975) {
  const seconds = Number(process.env.SIXTH_FUZZ_SECONDS ?? 0);
  return seconds > 0
    ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 }
    : { numRuns, seed };
}
