/** Diagnostics on standard error: the place, the message, then the line with a caret. */
import { readFileSync } from "node:fs";
import picocolors from "picocolors";
import type { Diagnostic, SourceRange } from "../formats/diagnostic.ts";
import { decodeText } from "../formats/source-text.ts";

const colour = picocolors.createColors(process.stderr.isTTY === true && !process.env.NO_COLOR);

/** The most of a very long line that is shown on each side of the caret. */
const CONTEXT = 120;

type ReadSource = (file: string) => string | undefined;

function readFromDisk(file: string): string | undefined {
  try {
    return decodeText(readFileSync(file)).text;
  } catch {
    return undefined;
  }
}

/** Gives lines by number, reading each file once. */
export function lineReader(
  readSource: ReadSource = readFromDisk,
): (file: string, line: number) => string | undefined {
  const files = new Map<string, string[] | undefined>();
  return (file, line) => {
    if (!files.has(file)) files.set(file, readSource(file)?.split("\n"));
    return files.get(file)?.[line - 1];
  };
}

/** A user's control characters must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, " ");
}

function excerpt(range: SourceRange, line: string | undefined): string {
  if (line === undefined) return "";
  const at = range.column - 1;
  const before = line.slice(Math.max(0, at - CONTEXT), at);
  const after = line.slice(at, at + CONTEXT);
  const width = range.endLine === range.line ? range.endColumn - range.column : after.length;
  const caret = "^".padEnd(Math.min(width, after.length), "~");
  return `${printable(before + after)}\n${before.replace(/[^\t]/g, " ")}${colour.green(caret)}\n`;
}

export function printError(message: string): void {
  process.stderr.write(`${colour.bold("sixth:")} ${colour.red("error:")} ${printable(message)}\n`);
}

export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  readSource: ReadSource = readFromDisk,
): void {
  const lineOf = lineReader(readSource);
  const entry = (label: string, message: string, range?: SourceRange): string => {
    const place = range ? `${range.file}:${range.line}:${range.column}:` : "sixth:";
    const head = `${colour.bold(printable(place))} ${label} ${printable(message)}\n`;
    return range ? head + excerpt(range, lineOf(range.file, range.line)) : head;
  };
  for (const { severity, code, message, range, notes = [], fixes = [] } of diagnostics) {
    const label = severity === "error" ? colour.red("error:") : colour.magenta("warning:");
    let text = entry(label, `${message} [${code}]`, range);
    for (const note of notes) {
      text += note.range
        ? entry(colour.cyan("note:"), note.message, note.range)
        : `  ${colour.cyan("note:")} ${printable(note.message)}\n`;
    }
    for (const fix of fixes) text += `  ${colour.cyan("fix:")} ${printable(fix.title)}\n`;
    process.stderr.write(text);
  }
}
