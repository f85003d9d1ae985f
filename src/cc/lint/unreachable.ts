/** Finds statements that control can never get to. */
import { truthOf } from "../check/constants.ts";
import type { Reporter } from "../reporter.ts";
import type { Expression, FunctionDefinition, Statement } from "../tree.ts";
import { statementsOf } from "./walk.ts";

/** A loop or switch, and whether a live `break` or `continue` has been met in it. */
interface Exits {
  broken: boolean;
  continued: boolean;
}

function isEndless(condition: Expression | undefined): boolean {
  return condition === undefined || truthOf(condition) === true;
}

class Reachability {
  private readonly report: Reporter;
  private breaks: Exits = { broken: false, continued: false };
  private continues = this.breaks;
  /** The present stretch of dead code needs no further message. */
  private excused = false;

  constructor(report: Reporter) {
    this.report = report;
  }

  /** Whether control can come out at the statement's end. */
  passes(statement: Statement, reached: boolean): boolean {
    if (reached) this.excused = false;
    else this.complain(statement);
    switch (statement.kind) {
      case "block":
        return statement.statements.reduce((live, each) => this.passes(each, live), reached);
      case "case":
      case "labelled":
        return this.passes(statement.body, true);
      case "if": {
        const first = this.passes(statement.whenTrue, reached);
        return (statement.whenFalse ? this.passes(statement.whenFalse, reached) : reached) || first;
      }
      case "while":
      case "for":
      case "do":
        return this.loop(statement, reached);
      case "switch":
        return this.switch(statement, reached);
      case "break":
        this.breaks.broken ||= reached;
        return false;
      case "continue":
        this.continues.continued ||= reached;
        return false;
      case "goto":
      case "computed-goto":
      case "return":
        return false;
      default:
        return reached;
    }
  }

  private loop(statement: Statement & { kind: "while" | "for" | "do" }, reached: boolean): boolean {
    const { breaks, continues } = this;
    const exits = { broken: false, continued: false };
    this.breaks = this.continues = exits;
    const tested =
      this.passes(statement.body, reached) ||
      exits.continued ||
      (reached && statement.kind !== "do");
    [this.breaks, this.continues] = [breaks, continues];
    return exits.broken || (tested && !isEndless(statement.condition));
  }

  private switch({ body, cases }: Statement & { kind: "switch" }, reached: boolean): boolean {
    const { breaks } = this;
    const exits = (this.breaks = { broken: false, continued: false });
    const fellOut = this.passes(body, false);
    this.breaks = breaks;
    return fellOut || exits.broken || (reached && cases.every(({ value }) => value !== undefined));
  }

  /** A spare `break` or `return` is a habit, and a loop may be entered by a label inside it. */
  private complain(statement: Statement): void {
    const { kind } = statement;
    if (this.excused || ["block", "case", "labelled", "empty", "break"].includes(kind)) return;
    this.excused = true;
    if (kind === "return" && statement.value?.kind !== "call") return;
    if (kind === "while" || kind === "do" || (kind === "for" && !statement.start)) {
      if (holdsLabel(statement)) return;
    }
    const { line, column } = statement.range;
    const range =
      statement.range.endLine === line
        ? statement.range
        : { ...statement.range, endLine: line, endColumn: column + 1 };
    this.report.warn("unreachable", range, "this statement can never be reached");
  }
}

function holdsLabel(statement: Statement): boolean {
  return (
    statement.kind === "labelled" ||
    statement.kind === "case" ||
    statementsOf(statement).some(holdsLabel)
  );
}

export function checkUnreachable({ body }: FunctionDefinition, report: Reporter): void {
  new Reachability(report).passes(body, true);
}
