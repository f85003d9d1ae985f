/** Which dialect some files were written in, judged by how well each one takes them. */
import { analyse, type AnalyseOptions } from "../analyse.ts";
import { type DialectName, dialectNames } from "../dialects.ts";

export interface DialectFit {
  dialect: DialectName;
  errors: number;
}

/** The fewest errors wins, then the fewest warnings, then the earliest. */
export function bestDialect(
  paths: readonly string[],
  optionsFor: (dialect: DialectName) => AnalyseOptions,
): DialectFit {
  const fits = dialectNames.map((dialect) => {
    const found = paths.flatMap((path) => analyse(path, optionsFor(dialect)).diagnostics);
    const errors = found.filter(({ severity }) => severity === "error");
    // A missing header stops a file from being read at all, which hides any number of errors.
    const unread = errors.filter(
      ({ code }) => code === "missing-file" || code === "angle-include",
    ).length;
    return { dialect, unread, errors: errors.length, all: found.length };
  });
  const [{ dialect, errors }] = fits.sort(
    (a, b) => a.unread - b.unread || a.errors - b.errors || a.all - b.all,
  );
  return { dialect, errors };
}
