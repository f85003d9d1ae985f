/** Joining and comparing ranges of source text. */
import type { SourceRange } from "../formats/diagnostic.ts";

/** The smallest range that holds both; across files, the first. */
export function span(first: SourceRange, last: SourceRange): SourceRange {
  if (first === last || first.file !== last.file) return first;
  const start = (last.line - first.line || last.column - first.column) < 0 ? last : first;
  const end = (last.endLine - first.endLine || last.endColumn - first.endColumn) < 0 ? first : last;
  return {
    file: first.file,
    line: start.line,
    column: start.column,
    endLine: end.endLine,
    endColumn: end.endColumn,
  };
}

/** A place between two characters. */
export type Point = Pick<SourceRange, "file" | "line" | "column">;

/** Both ends count as inside, since a cursor at either touches the range. */
export function touches(range: SourceRange, { file, line, column }: Point): boolean {
  return (
    range.file === file &&
    (line - range.line || column - range.column) >= 0 &&
    (line - range.endLine || column - range.endColumn) <= 0
  );
}

/** Equal for ranges that start at one place. */
export function placeKey({ file, line, column }: Point): string {
  return `${line}:${column}:${file}`;
}

export function startOf(range: SourceRange): SourceRange {
  return { ...range, endLine: range.line, endColumn: range.column };
}

export function endOf(range: SourceRange): SourceRange {
  return { ...range, line: range.endLine, column: range.endColumn };
}

/** From the start of `first` to the start of `next`. */
export function upTo(first: SourceRange, next: SourceRange): SourceRange {
  return { ...first, endLine: next.line, endColumn: next.column };
}
