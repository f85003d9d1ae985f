/** The warnings that need a whole function or a whole unit. They run only on a unit with no errors. */
import type { Context } from "../check/context.ts";
import type { FunctionDefinition, Variable } from "../tree.ts";
import { checkCalls, checkExternals } from "./across.ts";
import { checkFormat } from "./formats.ts";
import { checkLibraryCalls } from "./library-calls.ts";
import { checkOrder } from "./order.ts";
import { checkPortability } from "./portability.ts";
import { summarise } from "./summary.ts";
import { checkUnreachable } from "./unreachable.ts";
import { checkUnset } from "./unset.ts";
import { checkV6Expression, checkV6Statement } from "./v6-compiler.ts";
import { contentsOf } from "./walk.ts";

/** Version strings are there to be found in the binary, not to be used. */
const IDENTIFICATION = /sccs|rcs|copyr/i;

function checkUsed(cx: Context, variable: Variable): void {
  if (cx.mentioned.has(variable) || IDENTIFICATION.test(variable.name)) return;
  cx.report.warn("unused", variable.range, `'${variable.name}' is never used`);
}

function checkFunction(cx: Context, definition: FunctionDefinition): void {
  const { report } = cx;
  const v6 = cx.dialect.matchesV6Compiler;
  const { statements, wholes, nodes, calls } = contentsOf(definition.body);
  for (const statement of statements) {
    if (statement.kind === "block") statement.variables.forEach((each) => checkUsed(cx, each));
    if (v6) checkV6Statement(cx, statement);
  }
  for (const whole of wholes) checkOrder(whole, report);
  for (const call of calls) checkFormat(cx, call);
  if (v6) for (const node of nodes) checkV6Expression(cx, node);
  for (const { used, name, range } of definition.labels) {
    if (!used) report.warn("unused", range, `the label '${name}' is never used`);
  }
  checkLibraryCalls(cx, definition);
  checkUnset(definition, report);
  checkUnreachable(definition, report);
}

export function lintUnit(cx: Context): void {
  const { unit, report, target } = cx;
  for (const definition of unit.functions) checkFunction(cx, definition);
  for (const variable of unit.globals) {
    if (variable.storage === "static" && variable.range.file === unit.path) checkUsed(cx, variable);
  }
  const { calls, definitions, externals } = summarise(unit, true);
  for (const found of [...checkCalls(calls, definitions), ...checkExternals(externals, target)]) {
    report.warn(found.code, found.range!, found.message, { notes: found.notes });
  }
  if (report.linting) checkPortability(cx);
}
