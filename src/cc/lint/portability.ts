/** What a program takes for granted that the target machine does not give it. */
import { isNegative } from "../../isa/float.ts";
import { fits } from "../check/arithmetic.ts";
import { warnOfTruncation } from "../check/constants.ts";
import type { Context } from "../check/context.ts";
import type { Binary, Comparison, Expression, Variable } from "../tree.ts";
import { asWritten, contentsOf } from "./walk.ts";

function isPlainChar({ type }: Expression): boolean {
  return type.kind === "integer" && type.name === "char";
}

/** An operation's constant operand, with the other one. */
function withConstant({
  left,
  right,
}: Binary | Comparison): [Expression & { kind: "integer" }, Expression] | [] {
  if (right.kind === "integer") return [right, asWritten(left)];
  return left.kind === "integer" ? [left, asWritten(right)] : [];
}

function checkCharSign(cx: Context, node: Comparison): void {
  const [constant, other] = withConstant(node);
  if (!constant || !other || !isPlainChar(other)) return;
  const { char } = cx.types;
  const againstZero = constant === node.right ? ["<", ">="] : [">", "<="];
  const testsSign = !char.signed && constant.value === 0 && againstZero.includes(node.operator);
  if (fits(constant.value, char) && !testsSign) return;
  const [low, high] = char.signed
    ? [-(2 ** (char.bits - 1)), 2 ** (char.bits - 1) - 1]
    : [0, 2 ** char.bits - 1];
  const message = `on the ${cx.target.title} a 'char' is from ${low} to ${high}`;
  cx.report.warn(
    "char-sign",
    node.range,
    `${message}, so this comparison always goes the same way`,
  );
}

function checkCharacterSet(cx: Context, node: Binary | Comparison): void {
  const [constant, other] = withConstant(node);
  if (!constant || !other) return;
  const { operator } = node;
  const uses = `the ${cx.target.title} uses EBCDIC`;
  const { value, character } = constant;
  if (/^[a-z]$/i.test(character ?? "") && operator !== "==" && operator !== "!=") {
    cx.report.warn("character-set", node.range, `${uses}, whose letters have gaps between them`);
  } else if (character === undefined && isPlainChar(other) && value >= 32 && value <= 127) {
    cx.report.warn(
      "character-set",
      node.range,
      `${uses}, and ${value} looks like a fact about ASCII`,
    );
  }
}

/** Whether the text shows that a floating value can be below zero. */
function mayBeNegative(node: Expression, variables: ReadonlySet<Variable>): boolean {
  switch (node.kind) {
    case "floating":
      return isNegative(node.bits);
    case "variable":
      return variables.has(node.variable);
    case "convert":
      return mayBeNegative(node.operand, variables);
    case "unary":
      return node.operator === "-";
    case "binary":
      return (
        node.operator === "-" ||
        [node.left, node.right].some((each) => mayBeNegative(each, variables))
      );
    default:
      return false;
  }
}

function negativeVariables({ unit }: Context): Set<Variable> {
  const variables = new Set<Variable>();
  for (const { variable, data } of unit.objects) {
    if (data?.some((datum) => datum.kind === "floating" && isNegative(datum.bits)))
      variables.add(variable);
  }
  for (const { body } of unit.functions) {
    for (const node of contentsOf(body).nodes) {
      if (node.kind !== "assign" || node.target.kind !== "variable") continue;
      if (mayBeNegative(node.value, variables)) variables.add(node.target.variable);
    }
  }
  return variables;
}

export function checkPortability(cx: Context): void {
  const { target, unit } = cx;
  const negatives = target.negativeTruncation === "unspecified" ? negativeVariables(cx) : undefined;
  for (const { body } of unit.functions) {
    for (const node of contentsOf(body).nodes) {
      if (node.kind === "compare") checkCharSign(cx, node);
      if ((node.kind === "compare" || node.kind === "binary") && target.characterSet === "EBCDIC") {
        checkCharacterSet(cx, node);
      }
      const truncates =
        node.kind === "convert" &&
        node.type.kind === "integer" &&
        node.operand.type.kind === "floating";
      if (negatives && truncates && mayBeNegative(node, negatives))
        warnOfTruncation(cx, node.range);
    }
  }
}
