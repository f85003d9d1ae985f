/** The macros that are there before the first line. */
import type { AnalyseOptions } from "../analysis.ts";
import type { Dialect } from "../dialects.ts";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** No directive may define or undefine these in c89. */
export const reservedMacros = "defined __LINE__ __FILE__ __DATE__ __TIME__ __STDC__".split(" ");

export function predefined(dialect: Dialect, options: AnalyseOptions): Record<string, string> {
  const ours = { __SIXTH__: "1", [`__${dialect.name.toUpperCase()}__`]: "1" };
  // V6 lets #ifdef see "unix", and leaves the word alone everywhere else.
  if (dialect.matchesV6Compiler) return { ...ours, unix: "unix" };
  if (dialect.preprocessor === "traditional") {
    return { ...ours, unix: "1", [options.target ?? "pdp11"]: "1" };
  }
  const date = new Date((options.time ?? 0) * 1000);
  const day = String(date.getUTCDate()).padStart(2);
  return {
    ...ours,
    __STDC__: "1",
    __DATE__: `"${MONTHS[date.getUTCMonth()]} ${day} ${date.getUTCFullYear()}"`,
    __TIME__: `"${date.toISOString().slice(11, 19)}"`,
  };
}
