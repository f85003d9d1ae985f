import { expect } from "vitest";
import { runC } from "../support/guest.ts";
import { rows } from "./source.ts";

/** Each line of `table` is an expression that must be true on the PDP-11, in turn. */
export function holds(dialect, declarations, table) {
  const facts = rows(table).map(([fact]) => fact);
  const checks = facts.map((fact) => `\twrite(1, (${fact}) ? "y" : "n", 1);\n`).join("");
  const source = `#\n${declarations}\nmain()\n{\n${checks}\treturn(0);\n}\n`;
  const { stdout } = runC(source, { build: { dialect } });
  expect(facts.filter((_fact, at) => stdout[at] !== "y")).toEqual([]);
}
