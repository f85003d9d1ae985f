/** Ways through the typed tree. */
import type { Call, Expression, Statement, Variable } from "../tree.ts";

export function operandsOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "dereference":
      return [node.pointer];
    case "member":
      return [node.object];
    case "address":
    case "convert":
    case "unary":
      return [node.operand];
    case "binary":
    case "difference":
    case "compare":
    case "logical":
    case "comma":
      return [node.left, node.right];
    case "offset":
      return [node.pointer, node.index];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "assign":
    case "update":
      return [node.value, node.target];
    case "call":
      return [node.callee, ...node.arguments];
    default:
      return [];
  }
}

/** The expressions that a statement holds itself, and not through another statement. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "expression":
      return [statement.expression];
    case "if":
    case "while":
    case "do":
      return [statement.condition];
    case "for":
      return [statement.start, statement.condition, statement.step].filter(
        (each) => each !== undefined,
      );
    case "switch":
    case "return":
      return statement.value ? [statement.value] : [];
    case "computed-goto":
      return [statement.target];
    default:
      return [];
  }
}

export function statementsOf(statement: Statement): Statement[] {
  if (statement.kind === "block") return statement.statements;
  if (statement.kind !== "if") return "body" in statement ? [statement.body] : [];
  return statement.whenFalse ? [statement.whenTrue, statement.whenFalse] : [statement.whenTrue];
}

export function eachStatement(root: Statement, visit: (statement: Statement) => void): void {
  visit(root);
  for (const inner of statementsOf(root)) eachStatement(inner, visit);
}

export function eachNode(root: Expression, visit: (node: Expression) => void): void {
  visit(root);
  for (const operand of operandsOf(root)) eachNode(operand, visit);
}

export function eachExpression(root: Statement, visit: (node: Expression) => void): void {
  eachStatement(root, (statement) => {
    for (const expression of expressionsOf(statement)) eachNode(expression, visit);
  });
}

/** The expression as it was written, without the conversions that the checker put round it. */
export function asWritten(node: Expression): Expression {
  return node.kind === "convert" && !node.explicit ? asWritten(node.operand) : node;
}

/** The function or array whose address this is. */
export function addressed(node: Expression): Variable | undefined {
  const bare = asWritten(node);
  return bare.kind === "address" && bare.operand.kind === "variable"
    ? bare.operand.variable
    : undefined;
}

export function calleeOf(call: Call): Variable | undefined {
  return addressed(call.callee);
}
