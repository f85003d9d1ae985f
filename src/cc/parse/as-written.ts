/** Rules about how an expression is written, of which folding leaves no trace in the tree. */
import { isFloating } from "../lex/literals.ts";
import type { Token } from "../lex/token.ts";
import type { Expression } from "../tree.ts";
import type { Parser } from "./parser.ts";
import { startsType } from "./specifiers.ts";

const UNFOLDED = new Set(["<", ">", "<=", ">=", "==", "!=", "&&", "||", "!", "?"]);

/** As in `1.5 > 1`, which is no integer constant. */
export function hasUncastFloating(p: Parser, start: number): boolean {
  const tokens = p.taken(start);
  return (
    tokens.some((token) => token.kind === "number" && isFloating(token)) &&
    !tokens.some(({ text }, at) => text === "sizeof" || startsType(p, at - tokens.length))
  );
}

/** V6's cc works out only integer arithmetic while it compiles. */
export function checkV6Constant(p: Parser, start: number, { type, range }: Expression): void {
  if (!p.cx.dialect.matchesV6Compiler) return;
  const tokens = p.taken(start);
  const unfolded = tokens.find(({ text }) => UNFOLDED.has(text));
  if (unfolded && !tokens.some(({ text }) => text === "sizeof")) {
    p.report.differsOnV6(unfolded.range, `has no '${unfolded.text}' in a constant`);
  } else if (type.kind === "floating" && tokens.length > (tokens[0].text === "-" ? 2 : 1)) {
    p.report.differsOnV6(range, "needs a plain floating constant here");
  }
}

/** V6's cc finds the operator `=-` in `a==-1`. For the token after a binary operator. */
export function checkV6Equality(p: Parser, operator: Token): void {
  const { text, gap } = p.token;
  if (operator.text !== "==" || gap !== "none" || !/^[-*&]$/.test(text)) return;
  p.report.differsOnV6(operator.range, `takes this for '=' and '=${text}'; put a blank after it`);
}

function bindsLoosely({ kind, text }: Token): boolean {
  return kind === "punctuator" && /^(?:[,?=]|[^=!<>]=)$/.test(text);
}

/** For what stands between `?` and `:`. */
export function checkV6Middle(p: Parser, start: number, { range }: Expression): void {
  if (!p.cx.dialect.matchesV6Compiler) return;
  let depth = 0;
  for (const token of p.taken(start)) {
    depth += Number("([".includes(token.text)) - Number(")]".includes(token.text));
    if (depth === 0 && bindsLoosely(token)) {
      return p.report.differsOnV6(range, "needs brackets round this, between '?' and ':'");
    }
  }
}
