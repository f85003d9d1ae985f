/** Finds expressions such as `a[i] = i++`, whose meaning depends on the order of evaluation. */
import type { Reporter } from "../reporter.ts";
import type { Expression, Variable } from "../tree.ts";
import { operandsOf } from "./walk.ts";

/** "pending": changed, with no sequence point since. "changed": changed, and that is complete. */
type Effect = "read" | "changed" | "pending";
type Effects = Map<Variable, Effect>;

function complain(report: Reporter, variable: Variable, node: Expression): void {
  const message = `'${variable.name}' is changed and used again in an order that C leaves open`;
  report.warn("evaluation-order", node.range, message);
}

/** Adds the smaller to the larger, which keeps a long expression linear. */
function merge(a: Effects, b: Effects, clash?: (variable: Variable) => void): Effects {
  const [large, small] = a.size < b.size ? [b, a] : [a, b];
  for (const [variable, effect] of small) {
    const other = large.get(variable);
    if (other && (other !== "read" || effect !== "read")) clash?.(variable);
    if (other === undefined || other === "read" || effect === "pending")
      large.set(variable, effect);
  }
  return large;
}

function settled(effects: Effects): Effects {
  for (const [variable, effect] of effects)
    if (effect === "pending") effects.set(variable, "changed");
  return effects;
}

function effectsOf(node: Expression, report: Reporter): Effects {
  if (node.kind === "variable") return new Map([[node.variable, "read"]]);
  if (node.kind === "address" && node.operand.kind === "variable") return new Map();
  const clash = (variable: Variable): void => complain(report, variable, node);
  if ((node.kind === "assign" || node.kind === "update") && node.target.kind === "variable") {
    const { variable } = node.target;
    const effects = effectsOf(node.value, report);
    const inner = effects.get(variable);
    if (inner === "pending" || (inner === "changed" && node.kind === "update")) clash(variable);
    return effects.set(variable, "pending");
  }
  const [first = new Map(), ...rest] = operandsOf(node).map((operand) =>
    effectsOf(operand, report),
  );
  if (node.kind === "logical" || node.kind === "conditional" || node.kind === "comma") {
    return rest.reduce((all, each) => merge(all, each), settled(first));
  }
  const all = rest.reduce((sum, each) => merge(sum, each, clash), first);
  return node.kind === "call" ? settled(all) : all;
}

function stores(node: Expression): boolean {
  return node.kind === "assign" || node.kind === "update" || operandsOf(node).some(stores);
}

/** `expression` is a whole one, not part of another. */
export function checkOrder(expression: Expression, report: Reporter): void {
  const { kind } = expression;
  const parts = kind === "assign" || kind === "update" ? operandsOf(expression) : [expression];
  if (parts.some(stores)) effectsOf(expression, report);
}
