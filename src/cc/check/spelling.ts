/** "Did you mean ...?" */
import { respell } from "../lex/literals.ts";
import type { Token } from "../lex/token.ts";
import type { Help } from "../reporter.ts";
import type { Context } from "./context.ts";

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      const kept = above[j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        kept,
        above[j] + 1,
        row[j - 1] + 1,
        swapped ? rows[i - 2][j - 2] + 1 : kept,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known name that is most like `name`, if any is near enough to be a slip of the hand. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  if (name.length > 64) return undefined;
  let best: string | undefined;
  let least = Math.floor(name.length / 3) + 1;
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** Reports `message` at a name, with the nearest of the `known` names as a suggestion. */
export function reportMisspelt(
  cx: Context,
  code: string,
  name: Token,
  message: string,
  known: () => string[],
): void {
  if (cx.doubtful.has(cx.key(name))) return;
  const guess = cx.suggestions-- > 0 ? nearest(name.text, known()) : undefined;
  if (guess === undefined) return cx.report.error(code, name.range, message);
  const fix = respell(name, guess);
  const help: Help = fix ? { fixes: [fix] } : {};
  cx.report.error(code, name.range, `${message}; did you mean '${guess}'?`, help);
}
