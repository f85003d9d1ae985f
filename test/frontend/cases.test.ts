import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { codes, errors } from "./source.ts";

function casesIn(name) {
  const folder = join(import.meta.dirname, "..", name);
  return readdirSync(folder)
    .filter((file) => file.endsWith(".c"))
    .map((file) => [file, readFileSync(join(folder, file), "utf8")]);
}

describe.each(["k77", "c89"])("%s", (dialect) => {
  test.each(casesIn(`cases/${dialect}-reject`))("%s is refused at its mark", (_file, source) => {
    const marked = source.split("\n").findIndex((line) => line.includes("/* ERROR */")) + 1;
    const lines = errors(dialect, source).map(({ range }) => range.line);
    expect([...new Set(lines)]).toEqual([marked]);
  });

  test("every other case compiles", () => {
    for (const [file, source] of casesIn(`cases/${dialect}`)) {
      expect.soft(errors(dialect, source), file).toEqual([]);
    }
  });
});

test.each(["cases/v6c", "cases/v6sys", "workloads"])(
  "the 1975 programs in %s are quiet",
  (name) => {
    for (const [file, source] of casesIn(name)) {
      // That one records a fault of V6's cc.
      const expected = file === "operators.c" ? ["comma-operand"] : [];
      expect.soft(codes("v6", source), file).toEqual(expected);
    }
  },
);
