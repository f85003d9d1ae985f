import type { SourceRange } from "../../formats/diagnostic.ts";
import type { Dialect } from "../dialects.ts";

/**
 * "keyword" is told from "name" only after preprocessing. "stray" is a character that C does not
 * use, or a quotation that is never closed; either is harmless until it reaches the parser.
 */
export type TokenKind =
  "name" | "keyword" | "number" | "character" | "string" | "punctuator" | "stray" | "end";

export interface Token {
  kind: TokenKind;
  text: string;
  /** For a token from a macro's body, the place where the macro was used. */
  range: SourceRange;
  /** What comes before it. "comment" is a comment alone, with no blank on either side. */
  gap: "none" | "comment" | "space" | "line";
  /** An `=` with an operator hard against it, as in `=+`. */
  touching: boolean;
  /** It came from a macro's body, so its range does not hold its text. */
  expanded: boolean;
  /** Where its text does stand. Nowhere, if the preprocessor made it up. */
  written: SourceRange | undefined;
  /** It named a macro inside that macro's own expansion, and is never replaced. */
  painted: boolean;
}

export function makeToken(
  kind: TokenKind,
  text: string,
  range: SourceRange,
  gap: Token["gap"] = "space",
): Token {
  return {
    kind,
    text,
    range,
    gap,
    touching: false,
    expanded: false,
    written: range,
    painted: false,
  };
}

/** Field by field, since a spread would give V8 a second shape of token to allow for. */
export function copyOf(token: Token, changes: Partial<Token>): Token {
  const { kind, text, range, gap, touching, expanded, written, painted } = token;
  return Object.assign({ kind, text, range, gap, touching, expanded, written, painted }, changes);
}

/** The keywords of 1975. A dialect's row lists the rest. */
const firstKeywords = (
  "int char float double long struct auto extern static register sizeof " +
  "if else while do for switch case default break continue goto return"
).split(" ");

export function keywordsOf(dialect: Dialect): Set<string> {
  return new Set([...firstKeywords, ...dialect.keywords]);
}

/** The part of a name that counts. */
export function significant(name: string, dialect: Dialect): string {
  return name.length > dialect.significant ? name.slice(0, dialect.significant) : name;
}

export function describe(token: Token): string {
  if (token.kind === "end") return "the end of the text";
  if (token.kind === "string") return "a string";
  const text = token.text.length > 40 ? `${token.text.slice(0, 40)}...` : token.text;
  return token.kind === "character" ? text : `'${text}'`;
}

/** The tokens as one line of text. */
export function spellTokens(tokens: readonly Token[]): string {
  return tokens.map(({ gap, text }, at) => (at > 0 && gap !== "none" ? ` ${text}` : text)).join("");
}

/** How tightly each binary operator binds, from `||` up. */
export const precedence: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((row, level) =>
    row.split(" ").map((operator): [string, number] => [operator, level + 1]),
  ),
);
