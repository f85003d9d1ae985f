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

/** All that a statement holds, itself included, in the order of the text. */
export interface Contents {
  statements: Statement[];
  /** The expressions that are not part of another. */
  wholes: Expression[];
  nodes: Expression[];
  calls: Call[];
}

const known = new WeakMap<Statement, Contents>();

/** Many checks go through each function at every key press, so it is walked only once. */
export function contentsOf(root: Statement): Contents {
  const found = known.get(root);
  if (found) return found;
  const contents: Contents = { statements: [], wholes: [], nodes: [], calls: [] };
  const addNode = (node: Expression): void => {
    contents.nodes.push(node);
    if (node.kind === "call") contents.calls.push(node);
    if (node.kind !== "variable" && node.kind !== "integer") operandsOf(node).forEach(addNode);
  };
  const addStatement = (statement: Statement): void => {
    contents.statements.push(statement);
    for (const whole of expressionsOf(statement)) {
      contents.wholes.push(whole);
      addNode(whole);
    }
    statementsOf(statement).forEach(addStatement);
  };
  addStatement(root);
  known.set(root, contents);
  return contents;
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
