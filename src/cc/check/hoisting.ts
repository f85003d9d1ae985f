/**
 * The fix for declarations that come too late, or have initialisers that v6 lacks. It is one fix
 * for the whole function, since moving them one at a time could reorder the assignments.
 */
import type { SourceRange, TextEdit } from "../../formats/diagnostic.ts";
import { endOf } from "../ranges.ts";
import type { Statement, Variable } from "../tree.ts";
import { isScalar, spell } from "../types.ts";
import type { Context, FunctionState, Misplaced } from "./context.ts";

const CODES = new Set(["late-declaration", "block-declaration", "local-initialiser"]);

/** Past this many errors it is not offered, since each offer goes through the file again. */
const MOST_ERRORS = 100;

function declarationOf({ type, name, register }: Variable): string {
  return `${register ? "register " : ""}${spell(type, name)};`;
}

function textOf(
  lines: readonly string[],
  { line, column, endLine, endColumn }: SourceRange,
): string {
  const text = lines.slice(line - 1, endLine).join("\n");
  return text.slice(column - 1, text.length - lines[endLine - 1].length + endColumn - 1);
}

/** Nothing for what an assignment cannot do, such as fill an array. */
function assignmentOf(lines: readonly string[], statement: Statement): string | undefined {
  if (statement.kind !== "expression" || statement.expression.kind !== "assign") return undefined;
  const { target, value } = statement.expression;
  if (target.kind !== "variable" || !isScalar(target.type) || target.type.const) return undefined;
  return `${target.variable.name} = ${textOf(lines, value.range)}`;
}

function editsFor(
  lines: readonly string[],
  all: Misplaced[],
  top: SourceRange,
): TextEdit[] | undefined {
  const hoisted = new Map<string, string>();
  const firstStatements: string[] = [];
  const edits: TextEdit[] = [];
  for (const { range, place, variables, assignments: statements } of all) {
    const assignments = statements.map((statement) => assignmentOf(lines, statement));
    const isPlain = ({ storage, type }: Variable): boolean =>
      storage === "automatic" && type.kind !== "error";
    if (!variables?.every(isPlain) || assignments.includes(undefined)) return undefined;
    if (place === "top") {
      edits.push({ range, text: variables.map(declarationOf).join(" ") });
      firstStatements.push(`${assignments.join("; ")};`);
      continue;
    }
    for (const variable of variables) {
      const text = declarationOf(variable);
      if ((hoisted.get(variable.name) ?? text) !== text) return undefined;
      hoisted.set(variable.name, text);
    }
    const vanishes = assignments.length === 0 && place === "statement";
    edits.push({ range, text: vanishes ? "" : `${assignments.join(", ")};` });
  }
  const indent = /^[ \t]+/.exec(lines[all[0].range.line - 1])?.[0] ?? "\t";
  const added = [...hoisted.values(), ...firstStatements].map((line) => `\n${indent}${line}`);
  return [...edits, { range: endOf(top), text: added.join("") }];
}

/** `firstMessage` is the number of the first diagnostic that the function can have caused. */
export function offerHoisting(cx: Context, state: FunctionState, firstMessage: number): void {
  const { misplaced, top } = state;
  if (!top || misplaced.length === 0 || cx.report.errors > MOST_ERRORS) return;
  const file = cx.unit.files.find(({ path }) => path === top.file);
  if (!file || misplaced.some(({ range }) => range.file !== top.file)) return;
  const edits = editsFor(file.text.split("\n"), misplaced, top);
  const title = "Declare the variables at the top of the function, and assign their values after";
  if (edits) cx.report.offer(firstMessage, CODES, { title, edits });
}
