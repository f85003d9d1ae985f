/** The expression of `#if`, worked out in `long` and `unsigned long`. */
import type { SourceRange } from "../../formats/diagnostic.ts";
import { compareIntegers, integerArithmetic, isComparison } from "../check/arithmetic.ts";
import { characterValue, integerLiteral, isFloating } from "../lex/literals.ts";
import { describe, precedence, type Token } from "../lex/token.ts";
import { limits } from "../limits.ts";
import { endOf } from "../ranges.ts";
import type { Target } from "../targets.ts";
import type { ArithmeticOperator } from "../tree.ts";
import { Expander, type MacroTable } from "./expander.ts";

interface Value {
  value: number;
  signed: boolean;
}

class Malformed extends Error {}

const truth = (holds: boolean): Value => ({ value: Number(holds), signed: true });

class Condition {
  private readonly table: MacroTable;
  private readonly target: Target;
  private readonly input: Expander;
  private token: Token;
  private depth = 0;

  constructor(table: MacroTable, target: Target, input: Expander) {
    this.table = table;
    this.target = target;
    this.input = input;
    this.token = input.next();
  }

  whole(): boolean {
    const { value } = this.conditional(true);
    if (this.token.kind !== "end") this.fail(`${describe(this.token)} does not belong in #if`);
    return value !== 0;
  }

  /** conditional: binary [? conditional : conditional]. Only a `live` part can divide by zero. */
  private conditional(live: boolean): Value {
    const test = this.binary(1, live);
    if (this.token.text !== "?") return test;
    this.advance();
    const whenTrue = this.nested(() => this.conditional(live && test.value !== 0));
    this.expect(":");
    const whenFalse = this.nested(() => this.conditional(live && test.value === 0));
    const { value } = test.value !== 0 ? whenTrue : whenFalse;
    return this.apply("+", value, 0, whenTrue.signed && whenFalse.signed, live);
  }

  private binary(lowest: number, live: boolean): Value {
    let left = this.nested(() => this.unary(live));
    while ((precedence.get(this.token.text) ?? 0) >= lowest) {
      const operator = this.advance().text;
      const settled = operator === (left.value === 0 ? "&&" : "||");
      const right = this.binary(precedence.get(operator)! + 1, live && !settled);
      if (operator === "&&" || operator === "||") {
        left = truth((settled ? left : right).value !== 0);
      } else {
        const signed = left.signed && (right.signed || operator === "<<" || operator === ">>");
        left = this.apply(operator, left.value, right.value, signed, live);
      }
    }
    return left;
  }

  private apply(operator: string, a: number, b: number, signed: boolean, live: boolean): Value {
    const type = { bits: this.target.bits.long, signed };
    const [left, right] = [a, b].map((each) => integerArithmetic("+", each, 0, type)!);
    if (isComparison(operator)) return truth(compareIntegers(operator, left, right));
    const value = integerArithmetic(operator as ArithmeticOperator, left, right, type);
    if (value === undefined && live) this.fail("#if divides by zero, or shifts too far");
    return { value: value ?? 0, signed };
  }

  private unary(live: boolean): Value {
    const { text } = this.token;
    if (text === "(") {
      this.advance();
      const inside = this.conditional(live);
      this.expect(")");
      return inside;
    }
    if (!["-", "+", "~", "!"].includes(text)) return this.primary();
    this.advance();
    const { value, signed } = this.nested(() => this.unary(live));
    if (text === "!") return truth(value === 0);
    return this.apply(text === "~" ? "^" : text, text === "~" ? -1 : 0, value, signed, live);
  }

  private primary(): Value {
    const { token } = this;
    const { report } = this.table;
    if (token.text === "defined") return this.defined();
    if (token.kind === "name") {
      this.advance();
      if (this.token.text !== "(") return truth(false);
      this.fail(`#if cannot use ${describe(token)}: it has only macros and integer constants`);
    }
    if (token.kind === "character") {
      return { value: characterValue(this.advance(), this.target, report), signed: true };
    }
    if (token.kind !== "number" || isFloating(token)) {
      this.fail(`#if needs an integer here, not ${describe(token)}`);
    }
    const literal = integerLiteral(this.advance(), report);
    if (!literal) throw new Malformed();
    const { long } = this.target.bits;
    const value = Number(BigInt.asUintN(long, literal.value));
    return { value, signed: !literal.unsigned && value < 2 ** (long - 1) };
  }

  /** defined name, or defined ( name ) */
  private defined(): Value {
    this.token = this.input.unexpanded();
    const bracketed = this.token.text === "(";
    if (bracketed) this.token = this.input.unexpanded();
    if (this.token.kind !== "name") this.fail("'defined' needs a macro's name");
    const macro = this.table.mention(this.advance());
    if (bracketed) this.expect(")");
    return truth(macro !== undefined);
  }

  private nested(part: () => Value): Value {
    if ((this.depth += 4) > limits.nesting) this.fail("#if is nested too deeply");
    const value = part();
    this.depth -= 4;
    return value;
  }

  private advance(): Token {
    const { token } = this;
    this.token = this.input.next();
    return token;
  }

  private expect(text: string): void {
    if (this.token.text !== text) this.fail(`#if needs '${text}' here`);
    this.advance();
  }

  private fail(message: string): never {
    this.table.report.error("bad-condition", this.token.range, message);
    throw new Malformed();
  }
}

/** A malformed condition is reported, and counts as false. */
export function holds(line: Token[], at: SourceRange, table: MacroTable, target: Target): boolean {
  const input = Expander.over(table, line, endOf(line.at(-1)?.range ?? at));
  try {
    return new Condition(table, target, input).whole();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    input.rest();
    return false;
  }
}
