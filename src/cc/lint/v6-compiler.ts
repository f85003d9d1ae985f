/** Expressions that we compile as the language means them, and V6's own compiler does not. */
import { alike } from "../check/compatible.ts";
import type { Context } from "../check/context.ts";
import { bitFieldOf } from "../check/lvalues.ts";
import { isShift } from "../check/operators.ts";
import type { Binary, Expression, Statement, Update } from "../tree.ts";
import { isLong, sizeOf, spell } from "../types.ts";
import { asWritten } from "./walk.ts";

function arithmeticFault(cx: Context, node: Binary | Update): string | undefined {
  const { operator } = node;
  const [working, right] =
    node.kind === "binary" ? [node.type, node.right] : [node.working, node.value];
  if (isLong(working) && operator === "^") return "cannot compile '^' on a long";
  if (isShift(operator) && isLong(asWritten(right).type)) return "cannot shift by a long";
  if (isLong(working) && "*/%".includes(operator)) {
    return `has no routine for '${operator}' on a long, so the program would not link there`;
  }
  if (node.kind === "update" && working.kind === "floating" && node.type.kind === "integer") {
    return "makes the right side an integer before it does the arithmetic";
  }
  const left = asWritten(node.kind === "binary" ? node.left : node.target);
  const types = [left.type, asWritten(right).type];
  const pointers = types.filter(({ kind }) => kind === "pointer").length;
  if (pointers === 2 ? !alike(types[0], types[1]) : pointers === 1 && types.some(isLong)) {
    return `cannot apply '${operator}' to '${spell(types[0])}' and '${spell(types[1])}'`;
  }
  if (left.type.kind === "pointer" && sizeOf(left.type.to) > 1 && working.kind === "integer") {
    return `first multiplies the right side of '${operator}' by the size of what the pointer points to`;
  }
  const powerOfTwo =
    right.kind === "integer" && right.value > 1 && Number.isInteger(Math.log2(right.value));
  return cx.report.linting && operator === "/" && powerOfTwo
    ? "divides by a power of two with a shift, which rounds a negative number down"
    : undefined;
}

function faultOf(cx: Context, node: Expression): string | undefined {
  const stores = node.kind === "assign" || node.kind === "update";
  if (stores && bitFieldOf(node)) return "cannot assign to a bit field";
  if (node.kind === "unary" && node.operator === "!" && node.operand.type.kind === "floating") {
    return "cannot apply '!' to a floating value";
  }
  return node.kind === "binary" || node.kind === "update" ? arithmeticFault(cx, node) : undefined;
}

export function checkV6Expression(cx: Context, node: Expression): void {
  const fault = faultOf(cx, node);
  if (fault) cx.report.differsOnV6(node.range, fault);
}

export function checkV6Statement(cx: Context, statement: Statement): void {
  if (statement.kind === "return" && statement.value && isLong(statement.value.type)) {
    cx.report.differsOnV6(statement.range, "loses the low word of a long that is returned");
  } else if (statement.kind === "switch" && isLong(statement.value.type)) {
    cx.report.differsOnV6(statement.value.range, "cannot switch on a long");
  }
}
