import { isAbsolute, join } from "node:path";
import type { Diagnostic, SourceRange } from "../formats/diagnostic.ts";
import { printDiagnostics } from "./report.ts";

/** Prints a build's messages with paths that start from where the user stands. */
export function printProjectDiagnostics(folder: string, diagnostics: readonly Diagnostic[]): void {
  const moved = (range?: SourceRange): SourceRange | undefined =>
    range && !isAbsolute(range.file) ? { ...range, file: join(folder, range.file) } : range;
  printDiagnostics(
    diagnostics.map((diagnostic) => ({
      ...diagnostic,
      range: moved(diagnostic.range),
      notes: diagnostic.notes?.map((note) => ({ ...note, range: moved(note.range) })),
    })),
  );
}
