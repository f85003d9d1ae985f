/** Asking the front end about a program that is given as text. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { analyse } from "../../src/cc/analyse.ts";
import { systemSources } from "../../src/workbench/paths.ts";

const headers = join(systemSources, "include");

/** `options.files` are beside it, for it to include. */
export function diagnose(
  dialect,
  source,
  { files = {}, ...options }: Record<string, unknown> = {},
) {
  const texts = { ...(files as object), "t.c": source };
  const readFile = (path) =>
    texts[path] ??
    (path.startsWith(headers) && existsSync(path) ? readFileSync(path, "utf8") : undefined);
  const includeDirectories = dialect === "v6" ? [] : [headers];
  return analyse("t.c", { dialect, readFile, includeDirectories, ...options }).diagnostics;
}

export function codes(dialect, source, options?) {
  return diagnose(dialect, source, options).map(({ code }) => code);
}

export function errors(dialect, source, options?) {
  return diagnose(dialect, source, options).filter(({ severity }) => severity === "error");
}

/** The rows of a table whose cells are divided by " :: ". In a cell, "¶" is a new line. */
export function rows(table) {
  return table
    .trim()
    .split("\n")
    .map((row) => row.trim().replaceAll("¶", "\n").split(/ +:: /));
}

/** Each row is a code and a program that has that error, and no other. */
export function refuses(dialect, table, wrap = (text) => text) {
  for (const [code, text] of rows(table)) {
    const found = errors(dialect, wrap(text)).map((error) => error.code);
    expect.soft(found, text).toEqual([code]);
  }
}

export function applyFix(source, { edits }) {
  const offset = (line, column) =>
    source.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  const spans = edits.map(({ range, text }) => ({
    from: offset(range.line, range.column),
    to: offset(range.endLine, range.endColumn),
    text,
  }));
  return spans
    .sort((a, b) => b.from - a.from)
    .reduce((text, span) => text.slice(0, span.from) + span.text + text.slice(span.to), source);
}
