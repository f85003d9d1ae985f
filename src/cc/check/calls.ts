/** Function calls, with and without a prototype. */
import type { SourceRange } from "../../formats/diagnostic.ts";
import { counted } from "../../formats/wording.ts";
import { endOf, startOf } from "../ranges.ts";
import { type Help, noteAt } from "../reporter.ts";
import type { Expression } from "../tree.ts";
import { type FunctionType, isComplete, unqualified } from "../types.ts";
import { type Context, failed } from "./context.ts";
import {
  convert,
  convertAsAssigned,
  isFaulty,
  needStructureValues,
  passedType,
  promote,
  quoted,
  returnedType,
  valueOf,
} from "./conversions.ts";

function checkCount(
  cx: Context,
  callee: Expression,
  { prototype }: FunctionType,
  given: Expression[],
  range: SourceRange,
): void {
  if (!prototype) return;
  const wanted = prototype.parameters.length;
  if (given.length === wanted || (given.length > wanted && prototype.variadic)) return;
  const [what, help]: [string, Help?] =
    callee.kind === "variable"
      ? [`'${callee.variable.name}'`, noteAt(callee.variable.range, "it is declared here")]
      : ["this function"];
  const takes = (prototype.variadic ? "at least " : "") + counted(wanted, "argument");
  cx.report.error("argument-count", range, `${what} takes ${takes}, not ${given.length}`, help);
}

export function call(
  cx: Context,
  callee: Expression,
  given: Expression[],
  range: SourceRange,
): Expression {
  const pointer = valueOf(cx, callee);
  if (isFaulty(pointer)) return failed(range);
  const type = pointer.type.kind === "pointer" ? pointer.type.to : pointer.type;
  if (type.kind !== "function") {
    const what = callee.kind === "variable" ? `'${callee.variable.name}'` : "this";
    const message = `${what} is ${quoted(callee.type)}, not a function`;
    return cx.fail("not-a-function", callee.range, message);
  }
  if (callee.type.kind === "pointer") {
    cx.report.need("pointer-call", callee.range, () => ({
      title: "Write (*pointer)(...)",
      edits: [
        { range: startOf(callee.range), text: "(*" },
        { range: endOf(callee.range), text: ")" },
      ],
    }));
  }
  if (given[0]?.kind === "comma") {
    cx.report.differsOnV6(given[0].range, "passes each side of this ',' as an argument");
  }
  checkCount(cx, callee, type, given, range);
  const pushed = given.map((argument, at) => {
    const parameter = type.prototype?.parameters[at];
    const value = parameter
      ? convertAsAssigned(cx, argument, parameter, `argument ${at + 1}`)
      : promote(cx, valueOf(cx, argument));
    needStructureValues(cx, value.type, value.range);
    return convert(cx, value, passedType(cx, value.type));
  });
  const returns = returnedType(cx, unqualified(type.returns));
  if (returns.kind === "record" && !isComplete(returns)) {
    const message = `the result is ${quoted(returns)}, which has not been defined`;
    return cx.fail("incomplete-type", range, message);
  }
  return { kind: "call", callee: pointer, arguments: pushed, type: returns, range };
}
