/** Messages about a program as a whole, after its statements have been read. */
import type { Diagnostic } from "../formats/diagnostic.ts";
import { plainSpelling } from "../formats/lookalikes.ts";
import { modelHas, type ModelName } from "../isa/instructions.ts";
import { convertMacro11, looksLikeMacro11 } from "./macro11.ts";
import type { Pass } from "./pass.ts";
import type { AssemblerSource } from "./tokens.ts";

const WAIT_CALL = 7;

export function checkInstructions({ reader, emitted }: Pass, cpu: ModelName | undefined): void {
  for (const { token, start, end } of emitted) {
    const { instruction, value } = token.symbol ?? {};
    if (cpu && instruction && !modelHas(cpu, instruction)) {
      reader.report(token, { code: "as-model", message: `the ${cpu} has no '${token.text}'` });
    } else if (token.text === "wait" && value === WAIT_CALL && end - start === 2) {
      const fix = { title: "Write 1", edits: [{ range: reader.rangeOf(token), text: "1" }] };
      const message = "here 'wait' is the system call's number, 7; the instruction is 1";
      reader.report(token, { code: "as-wait", message, fixes: [fix] }, "warning");
    }
  }
}

/** A MACRO-11 file would get an error on most lines, so it gets one that says why instead. */
export function explainMacro11(source: AssemblerSource, diagnostics: Diagnostic[]): Diagnostic[] {
  const isOwn = ({ range }: Diagnostic): boolean => range?.file === source.path;
  const first = diagnostics.find((each) => isOwn(each) && each.severity === "error");
  if (first === undefined || !looksLikeMacro11(source.text)) return diagnostics;
  const lines = source.text.split("\n");
  const end = { endLine: lines.length, endColumn: lines[lines.length - 1].length + 1 };
  const range = { file: source.path, line: 1, column: 1, ...end };
  const edits = [{ range, text: convertMacro11(source.text) }];
  const explanation: Diagnostic = {
    severity: "error",
    code: "as-macro11",
    message:
      "this is MACRO-11's spelling; V6's has $ for #, * for @, / for comments and lower case",
    range: first.range,
    fixes: [{ title: "Convert the file to V6's spelling ('sixth as --convert')", edits }],
  };
  return [explanation, ...diagnostics.filter((each) => !isOwn(each))];
}

/** A statement is abandoned at its first fault, so the fix for a lookalike takes the whole line. */
export function offerPlainLines(source: AssemblerSource, diagnostics: Diagnostic[]): Diagnostic[] {
  const lines = diagnostics.length > 0 ? source.text.split("\n") : [];
  const plain: string[] = [];
  return diagnostics.map((diagnostic) => {
    const { code, range: place } = diagnostic;
    if (code !== "as-character" || place?.file !== source.path) return diagnostic;
    const line = lines[place.line - 1];
    const fault = line.slice(place.column - 1, place.endColumn - 1);
    if (plainSpelling(fault) === fault) return diagnostic;
    const range = { ...place, column: 1, endColumn: line.length + 1 };
    const edits = [{ range, text: (plain[place.line] ??= plainSpelling(line)) }];
    return { ...diagnostic, fixes: [{ title: "Write the line in plain characters", edits }] };
  });
}
