/** From a checked unit to assembler text: lower, optimise, select, allocate, emit. */
import { isModelName, modelFeatures } from "../isa/instructions.ts";
import type { Diagnostic } from "../formats/diagnostic.ts";
import type { Procedure } from "./ir/ir.ts";
import { busyFunctions } from "./optimise/busy.ts";
import type { Item } from "./pdp11/items.ts";
import { forms } from "./pdp11/opcodes.ts";
import { lower } from "./ir/lower.ts";
import { Names } from "./ir/names.ts";
import { optimise as optimiseProcedure } from "./optimise/optimise.ts";
import type { CompileOptions } from "./options.ts";
import { Emitter } from "./pdp11/emit.ts";
import { compileFunction, type CompiledFunction } from "./pdp11/function.ts";
import type { Unit } from "./tree.ts";

function modelHas(cpu: string, feature: "eis" | "fp11"): boolean {
  return !isModelName(cpu) || modelFeatures[cpu].includes(feature);
}

/** A frame any larger would leave no room for the program, and its offsets would wrap round. */
const LARGEST_FRAME = 0o170000;

export interface Compilation {
  /** Absent after an error. */
  text?: string;
  diagnostics: Diagnostic[];
}

function frameFault({ definition, frameSize }: Procedure): Diagnostic {
  const { name, range } = definition.variable;
  const message = `the automatic variables of '${name}' take ${frameSize} bytes, and a frame holds at most ${LARGEST_FRAME}`;
  return { severity: "error", code: "frame-too-big", message, range };
}

function floatingFault({ procedure }: CompiledFunction, { place }: Item, cpu: string): Diagnostic {
  const { file, line, column } = place?.line ? place : procedure.definition.variable.range;
  return {
    severity: "error",
    code: "no-floating-point",
    message: `floating point needs an FP11, which the ${cpu} lacks`,
    range: { file, line, column, endLine: line, endColumn: column + 1 },
    notes: [
      { message: "with no kernel, nothing can stand in for it; use long, or choose the 11/45" },
    ],
  };
}

function isFloating(item: Item): boolean {
  return item.kind === "instruction" && forms[item.instruction.op].floating === true;
}

/** The unit must be free of errors. */
export function compile(unit: Unit, options: CompileOptions): Compilation {
  const { optimise = false, keepFrames = false, freestanding = false, cpu = "11/45" } = options;
  const names = new Names();
  const emitter = new Emitter(unit, names);
  const diagnostics: Diagnostic[] = [];
  const procedures = unit.functions.map((definition) =>
    lower(definition, names, { optimise, polls: !unit.dialect.hasVolatile }),
  );
  const busy = optimise ? busyFunctions(procedures, names) : new Set();
  for (const procedure of procedures) {
    if (procedure.frameSize > LARGEST_FRAME) diagnostics.push(frameFault(procedure));
    if (optimise) optimiseProcedure(procedure);
    const eis = modelHas(cpu, "eis");
    const compiled = compileFunction(procedure, names, {
      optimise,
      keepFrames,
      eis,
      busy: busy.has(procedure),
    });
    const floating = freestanding && !modelHas(cpu, "fp11") && compiled.items.find(isFloating);
    if (floating) diagnostics.push(floatingFault(compiled, floating, cpu));
    emitter.addFunction(compiled);
  }
  if (diagnostics.length > 0) return { diagnostics };
  return { text: emitter.finish(optimise, !freestanding), diagnostics };
}
