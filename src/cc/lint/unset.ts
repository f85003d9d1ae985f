/**
 * Finds automatics that are read before they are set. It follows the text in order, and is silent
 * wherever a label or another turn of a loop could have brought a later assignment first.
 */
import { noteAt, type Reporter } from "../reporter.ts";
import type { Expression, FunctionDefinition, Statement, Variable } from "../tree.ts";
import { isScalar } from "../types.ts";
import { contentsOf, expressionsOf, operandsOf, statementsOf } from "./walk.ts";

function assignedIn(statement: Statement): Set<Variable> {
  const assigned = new Set<Variable>();
  for (const node of contentsOf(statement).nodes) {
    if (node.kind === "assign" && node.target.kind === "variable")
      assigned.add(node.target.variable);
  }
  return assigned;
}

function isTracked({ storage, addressTaken, type }: Variable): boolean {
  return storage === "automatic" && !addressTaken && isScalar(type) && !type.volatile;
}

class Tracker {
  private readonly report: Reporter;
  private readonly body: Statement;
  private readonly set = new Set<Variable>();
  /** What is assigned anywhere in the function, once a label has been passed. */
  private sinceLabel?: Set<Variable>;
  /** The outermost enclosing loop, what it assigns, and whether its first turn may skip this point. */
  private loop?: {
    outermost: Statement;
    assigned?: Set<Variable>;
    optional: boolean;
    continued: boolean;
  };

  constructor(body: Statement, report: Reporter) {
    this.body = body;
    this.report = report;
  }

  statement(statement: Statement): void {
    switch (statement.kind) {
      case "labelled":
        this.sinceLabel ??= assignedIn(this.body);
        return this.statement(statement.body);
      case "while":
      case "for":
      case "do":
        return this.repeated(statement);
      case "if":
      case "switch":
        for (const test of expressionsOf(statement)) this.expression(test);
        return this.optionally(() =>
          statementsOf(statement).forEach((each) => this.statement(each)),
        );
      case "continue":
        if (this.loop) this.loop.continued = true;
        return;
      default:
        for (const each of expressionsOf(statement)) this.expression(each);
        for (const each of statementsOf(statement)) this.statement(each);
    }
  }

  private repeated(statement: Statement & { kind: "while" | "for" | "do" }): void {
    const { loop: outer } = this;
    if (statement.kind === "for") this.expression(statement.start);
    this.loop = {
      outermost: outer?.outermost ?? statement,
      optional: outer?.optional ?? false,
      continued: false,
    };
    if (statement.kind !== "do") this.expression(statement.condition);
    // An inner loop may make no turn at all during the outer one's first.
    if (outer) this.loop.optional = true;
    this.statement(statement.body);
    if (statement.kind === "for") this.expression(statement.step);
    if (statement.kind === "do") this.expression(statement.condition);
    this.loop = outer;
  }

  private optionally(part: () => void): void {
    const { loop } = this;
    const was = loop?.optional ?? false;
    if (loop) loop.optional = true;
    part();
    if (loop) loop.optional = was;
  }

  private expression(node: Expression | undefined): void {
    if (node === undefined) return;
    if (node.kind === "variable") return this.read(node.variable, node);
    if (node.kind === "assign" && node.target.kind === "variable") {
      this.expression(node.value);
      this.set.add(node.target.variable);
      return;
    }
    const operands = operandsOf(node);
    if (node.kind === "logical" || node.kind === "conditional") return this.branches(operands);
    for (const operand of operands) this.expression(operand);
  }

  private branches([first, ...rest]: Expression[]): void {
    this.expression(first);
    this.optionally(() => rest.forEach((each) => this.expression(each)));
  }

  private read(variable: Variable, { range }: Expression): void {
    if (!isTracked(variable) || this.set.has(variable) || this.sinceLabel?.has(variable)) return;
    const { loop } = this;
    if (loop && (loop.optional || loop.continued)) {
      if ((loop.assigned ??= assignedIn(loop.outermost)).has(variable)) return;
    }
    this.set.add(variable);
    const help = noteAt(
      variable.range,
      "it is declared here, and starts with whatever was in its place",
    );
    this.report.warn("used-before-set", range, `'${variable.name}' is used before it is set`, help);
  }
}

export function checkUnset({ body }: FunctionDefinition, report: Reporter): void {
  new Tracker(body, report).statement(body);
}
