/** From a checked unit to assembler text: lower, optimise, select, allocate, emit. */
import { isModelName, modelFeatures } from "../isa/instructions.ts";
import { lower } from "./ir/lower.ts";
import { Names } from "./ir/names.ts";
import type { CompileOptions } from "./options.ts";
import { Emitter } from "./pdp11/emit.ts";
import { compileFunction } from "./pdp11/function.ts";
import type { Unit } from "./tree.ts";

export function hasEis(cpu: string | undefined): boolean {
  return cpu === undefined || !isModelName(cpu) || modelFeatures[cpu].includes("eis");
}

/** The unit must be free of errors. */
export function compile(unit: Unit, options: CompileOptions): string {
  const { optimise = false, keepFrames = false } = options;
  const names = new Names();
  const emitter = new Emitter(unit, names);
  for (const definition of unit.functions) {
    const procedure = lower(definition, names, optimise);
    const codeOptions = { optimise, keepFrames, eis: hasEis(options.cpu) };
    emitter.addFunction(compileFunction(procedure, names, codeOptions));
  }
  return emitter.finish(optimise, !options.freestanding);
}
