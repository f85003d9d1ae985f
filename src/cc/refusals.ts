/** Valid C that the machine cannot hold or run. */
import type { Diagnostic } from "../formats/diagnostic.ts";
import type { Procedure } from "./ir/ir.ts";
import type { CompiledFunction } from "./pdp11/function.ts";
import { itemSize, type Item } from "./pdp11/items.ts";
import { forms } from "./pdp11/opcodes.ts";
import type { Unit, Variable } from "./tree.ts";

/** A frame any larger would leave no room for the program, and its offsets would wrap round. */
const LARGEST_FRAME = 0o170000;
const LARGEST_OBJECT = 0o177776;
const MOST_LISTED = 5;

export function checkFrame({ definition, frameSize }: Procedure): Diagnostic[] {
  if (frameSize <= LARGEST_FRAME) return [];
  const { name, range } = definition.variable;
  const message =
    `the automatic variables of '${name}' take ${frameSize} bytes, ` +
    `and a frame holds at most ${LARGEST_FRAME}`;
  return [{ severity: "error", code: "frame-too-big", message, range }];
}

function isFloating(item: Item): boolean {
  return item.kind === "instruction" && forms[item.instruction.op].floating === true;
}

/** For a model with no FP11, and no kernel to stand in for one. */
export function checkNoFloating({ procedure, items }: CompiledFunction, cpu: string): Diagnostic[] {
  const item = items.find(isFloating);
  if (!item) return [];
  const { file, line, column } = item.place?.line
    ? item.place
    : procedure.definition.variable.range;
  const message = `floating point needs an FP11, which the ${cpu} lacks`;
  const range = { file, line, column, endLine: line, endColumn: column + 1 };
  const notes = [{ message: "with no kernel, nothing stands in for it; use long, or the 11/45" }];
  return [{ severity: "error", code: "no-floating-point", message, range, notes }];
}

export interface Occupant {
  variable: Variable;
  size: number;
}

export function occupantOf({ procedure, items, frame }: CompiledFunction): Occupant {
  const size = items.reduce((sum, item) => sum + itemSize(item, frame), 0);
  return { variable: procedure.definition.variable, size };
}

/** An object's addresses have 16 bits. Commons are not in it, and are left for the linker to judge. */
export function checkSize(unit: Unit, functions: readonly Occupant[]): Diagnostic[] {
  const objects = unit.objects.filter(
    ({ variable, data }) => data ?? variable.storage !== "external",
  );
  const all = [...functions, ...objects];
  const total = all.reduce((sum, { size }) => sum + size, 0);
  if (total <= LARGEST_OBJECT) return [];
  const largest = all.sort((a, b) => b.size - a.size).slice(0, MOST_LISTED);
  const notes = largest.map(({ variable, size }) => {
    return { message: `${size} bytes: ${variable.name || "a constant"}` };
  });
  const message = `this file's code and data take ${total} bytes, and an address has 16 bits`;
  return [{ severity: "error", code: "too-big", message, range: largest[0].variable.range, notes }];
}
