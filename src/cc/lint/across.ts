/** Holds calls to their definitions, and externals to one another, across a program's files. */
import type { Diagnostic, SourceRange } from "../../formats/diagnostic.ts";
import { counted } from "../../formats/wording.ts";
import { type Target, type TargetName, targets } from "../targets.ts";
import type { CallSummary, DefinitionSummary, ExternalSummary, UnitSummary } from "./summary.ts";

function warning(
  code: string,
  range: SourceRange,
  message: string,
  other: SourceRange,
  note: string,
): Diagnostic {
  return { severity: "warning", code, message, range, notes: [{ message: note, range: other }] };
}

function argumentFault(
  call: CallSummary,
  { name, parameters, open }: DefinitionSummary,
): string | undefined {
  const given = call.arguments;
  if (given.length < parameters.length || (given.length > parameters.length && !open)) {
    // The same words under other names, as when a long is taken as two ints, are an idiom.
    const bytes = (list: typeof given): number =>
      list.reduce((sum, { shape }) => sum + Number(shape.split(" ")[1]), 0);
    const integral = [...given, ...parameters].every(({ shape }) => shape.startsWith("integer"));
    if (integral && bytes(given) === bytes(parameters)) return undefined;
    const wanted = counted(parameters.length, "argument");
    return `'${name}' takes ${open ? "at least " : ""}${wanted}, not ${given.length}`;
  }
  const at = parameters.findIndex(({ shape }, index) => shape !== given[index].shape);
  if (at < 0) return undefined;
  return (
    `argument ${at + 1} of '${name}' is '${given[at].spelling}' here, ` +
    `but is taken as '${parameters[at].spelling}'`
  );
}

export function checkCalls(
  calls: readonly CallSummary[],
  definitions: readonly DefinitionSummary[],
): Diagnostic[] {
  const byName = new Map(definitions.map((definition) => [definition.linkName, definition]));
  return calls.flatMap((call) => {
    const definition = byName.get(call.linkName);
    if (!definition) return [];
    const { name, result } = definition;
    const report = (code: string, message: string): Diagnostic[] => [
      warning(code, call.range, message, definition.range, "it is defined here"),
    ];
    if (call.result && call.result.shape !== result.shape) {
      const message =
        `'${name}' returns '${result.spelling}', ` +
        `but here its result is taken as '${call.result.spelling}'`;
      return report("undeclared-result", `${message}; declare it before the call`);
    }
    if (definition.counts) {
      return report(
        "call-mismatch",
        `'${name}' asks nargs, which gives -1 for a call from another file`,
      );
    }
    const fault = argumentFault(call, definition);
    return fault ? report("call-mismatch", fault) : [];
  });
}

/** The name as the target's loader sees it. On the PDP-11 that is our own link name. */
function loaderName(
  { name, linkName }: ExternalSummary,
  { name: machine, externalNames }: Target,
): string {
  if (machine === "pdp11") return linkName;
  const kept = name.slice(0, externalNames.length);
  return externalNames.cases === 1 ? kept.toUpperCase() : kept;
}

export function checkExternals(
  externals: readonly ExternalSummary[],
  target: Target,
): Diagnostic[] {
  const seen = new Map<string, ExternalSummary>();
  const { length, cases } = target.externalNames;
  return externals.flatMap((external) => {
    const key = loaderName(external, target);
    const first = seen.get(key) ?? external;
    seen.set(key, first);
    const { name, range, object } = external;
    // A name that a header has given its link name is meant to share it.
    const renamed =
      target.name === "pdp11" && first.name.slice(0, length) !== name.slice(0, length);
    if (first.name !== name && !renamed) {
      const oneCase = cases === 1 ? ", in one case" : "";
      const rule = `on the ${target.title} only ${length} characters count${oneCase}`;
      const message = `'${name}' is the same external as '${first.name}': ${rule}`;
      return [warning("same-name", range, message, first.range, "the other is here")];
    }
    if (!object || !first.object || object.shape === first.object.shape) return [];
    const other = first.object.spelling;
    const message = `'${name}' is '${object.spelling}' here, but '${other}' in another file`;
    return [warning("external-mismatch", range, message, first.range, "the other is here")];
  });
}

/** Only what no unit could see by itself is reported. */
export function checkAcross(
  summaries: readonly UnitSummary[],
  target: TargetName = "pdp11",
): Diagnostic[] {
  const machine = targets[target];
  const distinct = summaries.flatMap(({ externals }) => [
    ...new Map(externals.toReversed().map((each) => [loaderName(each, machine), each])).values(),
  ]);
  return [
    ...checkCalls(
      summaries.flatMap(({ calls }) => calls),
      summaries.flatMap(({ definitions }) => definitions),
    ),
    ...checkExternals(distinct, machine),
  ];
}
