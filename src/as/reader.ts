/** A position in the tokens, and the messages about them. */
import type { Diagnostic, SourceRange } from "../formats/diagnostic.ts";
import { limits } from "./limits.ts";
import type { AssemblerSource, Token } from "./tokens.ts";

/** Abandons the statement. It is no `Error`, because a stack trace for each would be slow. */
export const BAD_STATEMENT = Symbol("bad statement");

export type Complaint = Pick<Diagnostic, "code" | "message" | "notes" | "fixes">;

export class Reader {
  position = 0;
  /** One message for each token, although every pass meets it. */
  readonly diagnostics = new Map<Token, Diagnostic>();

  private hasError = false;

  constructor(
    readonly sources: readonly AssemblerSource[],
    readonly tokens: readonly Token[],
  ) {}

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  /** Nothing reads past a line's ";" but the loop over statements. */
  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.tokens[this.tokens.length - 1];
  }

  next(): Token {
    return this.tokens[this.position++];
  }

  accept(kind: Token["kind"]): boolean {
    if (this.peek().kind !== kind) return false;
    this.position++;
    return true;
  }

  expect(kind: Token["kind"], what = `'${kind}'`): Token {
    return this.peek().kind === kind ? this.next() : this.unexpected(what);
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    if (token.kind === "fault") this.fail(token, "as-character", token.text);
    const found =
      token.kind === "string" ? "a string" : token.length ? `'${token.text}'` : token.text;
    this.fail(token, "as-syntax", `expected ${wanted}, and found ${found}`);
  }

  rangeOf({ source, line, column, length }: Token): SourceRange {
    const file = this.sources[source].path;
    return { file, line, column, endLine: line, endColumn: column + Math.max(length, 1) };
  }

  report(token: Token, complaint: Complaint, severity: Diagnostic["severity"] = "error"): void {
    if (this.diagnostics.has(token)) return;
    const isFull = this.diagnostics.size >= limits.messages;
    if (isFull && (severity === "warning" || this.hasError)) return;
    this.hasError ||= severity === "error";
    this.diagnostics.set(token, { severity, ...complaint, range: this.rangeOf(token) });
  }

  fail(token: Token, code: string, message: string): never {
    this.report(token, { code, message });
    throw BAD_STATEMENT;
  }
}
