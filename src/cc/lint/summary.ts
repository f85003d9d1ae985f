/** What one unit shows to the others: plain JSON, so that it can be kept beside an object. */
import type { SourceRange } from "../../formats/diagnostic.ts";
import type { Call, Expression, FunctionDefinition, Unit, Variable } from "../tree.ts";
import { sizeOf, spell, type Type } from "../types.ts";
import { addressed, asWritten, calleeOf, contentsOf } from "./walk.ts";

/** A type, as far as it matters to the other side: two agree if their `shape`s do. */
export interface Passed {
  shape: string;
  spelling: string;
}

export interface DefinitionSummary {
  linkName: string;
  name: string;
  range: SourceRange;
  result: Passed;
  /** Those that every call must supply. */
  parameters: Passed[];
  /** It may be given more. */
  open: boolean;
  /** It asks `nargs`, which counts only the calls in its own file. */
  counts?: boolean;
}

export interface CallSummary {
  linkName: string;
  range: SourceRange;
  arguments: Passed[];
  /** Absent if the result is thrown away. */
  result?: Passed;
}

export interface ExternalSummary {
  linkName: string;
  name: string;
  range: SourceRange;
  /** Absent for a function. */
  object?: Passed;
}

export interface UnitSummary {
  definitions: DefinitionSummary[];
  calls: CallSummary[];
  externals: ExternalSummary[];
}

/** Most arguments are of a few types, and each is spelt at every key press. */
const described = new WeakMap<Type, Passed>();

function passed(type: Type): Passed {
  let found = described.get(type);
  if (found) return found;
  const kind = type.kind === "pointer" ? "integer" : type.kind;
  described.set(type, (found = { shape: `${kind} ${sizeOf(type)}`, spelling: spell(type) }));
  return found;
}

function result(type: Type, wordSize: number): Passed {
  const { spelling } = passed(type);
  if (type.kind === "floating" || type.kind === "void") return { shape: type.kind, spelling };
  return type.kind === "integer" && type.size < wordSize
    ? { shape: `integer ${wordSize}`, spelling }
    : passed(type);
}

/** Period code lays arrays and structures over one another freely, so those are all one shape. */
function object(type: Type): Passed {
  const whole = passed(type);
  return type.kind === "array" || type.kind === "record" ? { ...whole, shape: "aggregate" } : whole;
}

function asksCount(body: FunctionDefinition["body"]): boolean {
  return contentsOf(body).calls.some((call) => calleeOf(call)?.name === "nargs");
}

/**
 * How many parameters a call must supply. Before `stdarg`, a function took a varying number by
 * stepping on from one's address, by asking `nargs`, or by handing spare ones on to a `printf`.
 */
function requiredParameters({ parameters, body, type }: FunctionDefinition): number | undefined {
  if (type.prototype) return type.prototype.variadic ? parameters.length : undefined;
  const uses = new Map<Variable, number>();
  const count = (node: Expression, by: number): void => {
    if (node.kind === "variable") uses.set(node.variable, (uses.get(node.variable) ?? 0) + by);
  };
  const handedOn = new Set<Variable>();
  const { nodes, calls } = contentsOf(body);
  if (asksCount(body)) return 0;
  if (calls.length === 0 && !parameters.some(({ variable }) => variable.addressTaken))
    return undefined;
  const pointedAt = new Set(nodes.map(addressed));
  const stepped = parameters.findIndex(({ variable }) => pointedAt.has(variable));
  if (stepped >= 0) return stepped;
  for (const node of nodes) count(node, 1);
  for (const call of calls) {
    // A spare parameter goes on after a format, which is itself a parameter.
    const format = call.arguments.findIndex((each) => isParameter(asWritten(each)));
    for (const argument of format < 0 ? [] : call.arguments.slice(format + 1)) {
      count(argument, -1);
      if (argument.kind === "variable") handedOn.add(argument.variable);
    }
  }
  const spare =
    parameters.findLastIndex(
      ({ variable }) => !handedOn.has(variable) || uses.get(variable) !== 0,
    ) + 1;
  return spare < parameters.length ? spare : undefined;
}

function isParameter(node: Expression): boolean {
  return node.kind === "variable" && node.variable.storage === "parameter";
}

/** The calls in a function whose results are thrown away. */
export function discardedCalls({ body }: FunctionDefinition): Set<Expression> {
  const discarded = new Set<Expression>();
  const discard = (node: Expression): void => {
    if (node.kind === "call") discarded.add(node);
    if (node.kind === "comma") [node.left, node.right].forEach(discard);
    if (node.kind === "conditional") [node.whenTrue, node.whenFalse].forEach(discard);
    if (node.kind === "convert" && node.type.kind === "void") discard(node.operand);
  };
  for (const statement of contentsOf(body).statements) {
    if (statement.kind === "expression") discard(statement.expression);
    if (statement.kind !== "for") continue;
    if (statement.start) discard(statement.start);
    if (statement.step) discard(statement.step);
  }
  return discarded;
}

/** With `statics`, it covers the unit's private functions too, for checking it against itself. */
export function summarise(unit: Unit, statics = false): UnitSummary {
  const summary: UnitSummary = { definitions: [], calls: [], externals: [] };
  const shown = (variable: Variable | undefined): variable is Variable & { linkName: string } =>
    variable?.linkName !== undefined && (statics || variable.storage === "external");
  const defined = new Set(unit.functions.map(({ variable }) => variable));
  const addCall = (call: Call, used: boolean): void => {
    const callee = calleeOf(call);
    if (!shown(callee) || defined.has(callee) !== statics) return;
    const made: CallSummary = {
      linkName: callee.linkName,
      range: call.range,
      arguments: call.arguments.map(({ type }) => passed(type)),
    };
    if (used) made.result = result(call.type, unit.wordSize);
    summary.calls.push(made);
  };
  for (const definition of unit.functions) {
    const { variable, type, parameters, body } = definition;
    const discarded = discardedCalls(definition);
    for (const call of contentsOf(body).calls) addCall(call, !discarded.has(call));
    if (!shown(variable)) continue;
    const required = requiredParameters(definition);
    summary.definitions.push({
      linkName: variable.linkName,
      name: variable.name,
      range: variable.range,
      result: result(type.returns, unit.wordSize),
      parameters: parameters.slice(0, required).map(({ passedAs }) => passed(passedAs)),
      open: required !== undefined,
      counts: !statics && unit.dialect.matchesV6Compiler && asksCount(body),
    });
  }
  for (const { variable } of unit.objects) defined.add(variable);
  for (const variable of unit.globals) {
    if (variable.storage !== "external" || !(variable.used || defined.has(variable))) continue;
    const { linkName = "", name, range, type } = variable;
    summary.externals.push({
      linkName,
      name,
      range,
      ...(type.kind !== "function" && { object: object(type) }),
    });
  }
  return summary;
}
