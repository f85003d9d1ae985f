/** Expressions that we compile as the language means them, and V6's own compiler does not. */
import type { Context } from "../check/context.ts";
import { bitFieldOf } from "../check/lvalues.ts";
import type { Binary, Expression, Statement, Update } from "../tree.ts";
import { sizeOf, type Type } from "../types.ts";
import { asWritten } from "./walk.ts";

function isLong(type: Type): boolean {
  return type.kind === "integer" && type.name === "long";
}

function arithmeticFault(cx: Context, node: Binary | Update): string | undefined {
  const { operator } = node;
  const [working, right] =
    node.kind === "binary" ? [node.type, node.right] : [node.working, node.value];
  if (isLong(working) && operator === "^") return "cannot compile '^' on a long";
  if (isLong(working) && "*/%".includes(operator)) {
    return `has no routine for '${operator}' on a long, so the program would not link there`;
  }
  if (node.kind === "update" && working.kind === "floating" && node.type.kind === "integer") {
    return "makes the right side an integer before it does the arithmetic";
  }
  const left = asWritten(node.kind === "binary" ? node.left : node.target);
  if (left.type.kind === "pointer" && sizeOf(left.type.to) > 1 && working.kind === "integer") {
    return `first multiplies the right side of '${operator}' by the size of what the pointer points to`;
  }
  const powerOfTwo =
    right.kind === "integer" && right.value > 1 && Number.isInteger(Math.log2(right.value));
  return cx.report.linting && operator === "/" && powerOfTwo
    ? "divides by a power of two with a shift, which rounds a negative number down"
    : undefined;
}

/** An integer, other than 0, that has been made a pointer to something bigger than a byte. */
function isScaled(node: Expression): boolean {
  if (node.type.kind !== "pointer" || sizeOf(node.type.to) < 2) return false;
  return node.kind === "integer" ? node.value !== 0 : asWritten(node).type.kind === "integer";
}

function faultOf(cx: Context, node: Expression): string | undefined {
  const scales =
    "first multiplies an integer that meets a pointer by the size of what that points to";
  switch (node.kind) {
    case "assign":
    case "update":
      if (bitFieldOf(node)) return "cannot assign to a bit field";
      return node.kind === "update" ? arithmeticFault(cx, node) : undefined;
    case "binary":
      return arithmeticFault(cx, node);
    case "compare":
      return isScaled(node.left) || isScaled(node.right) ? scales : undefined;
    case "conditional":
      return isScaled(node.whenTrue) || isScaled(node.whenFalse) ? scales : undefined;
    default:
      return undefined;
  }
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
