import { describe, expect, test } from "vitest";
import { runC } from "../support/guest.ts";
import { printedBy } from "./support/bare.ts";
import { programsIn, testRoot } from "./support/cases.ts";

const lines = (count: number, line: (at: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, at) => line(at)).join(between);

const sumTo = (count: number) => (((count * (count - 1)) / 2) << 16) >> 16;

/** Each is the inside of `int f(int a)`, and what that gives for 1. */
const extremes: Record<string, [string, number]> = {
  "branches across 4 KB": [
    `int i, n = 0; for (i = 0; i < 3; i++) { if (i == a) continue;
      ${lines(150, (at) => `n += id(${at}); if (n == 1 && i == 9) break;`)} } return n;`,
    ((2 * sumTo(150)) << 16) >> 16,
  ],
  "200 variables alive at once": [
    `${lines(200, (at) => `int v${at} = id(${at});`)} return ${lines(200, (at) => `v${at}`, "+")};`,
    sumTo(200),
  ],
  "an expression 200 brackets deep": [
    `return ${lines(200, (at) => `id(${at}) + (`, "")} 0 ${")".repeat(200)};`,
    sumTo(200),
  ],
  "a long expression 60 products deep": [
    `return ${lines(60, (at) => `(long)id(${at}) * a + (`, "")} 0 ${")".repeat(60)};`,
    sumTo(60),
  ],
  "a chain of 900 operators": [`return ${lines(900, () => "a", " + ")};`, 900],
  "a chain of 300 conditions": [`return ${lines(300, (at) => `a != ${at + 2}`, " && ")};`, 1],
  "400 arms of else if": [
    `${lines(400, (at) => `if (a == ${400 - at}) return ${at};`, " else ")}`,
    399,
  ],
  "a sparse switch of 500 cases": [
    `int n = 0, i; for (i = -300; i < 300; i++) switch (i * 7) {
      ${lines(500, (at) => `case ${(at - 250) * 7}: n += ${at}; break;`)} } return n;`,
    sumTo(500),
  ],
  "a call with 300 arguments": [`return last(${lines(300, (at) => `a + ${at}`, ",")});`, 300],
  "100 gotos whose loops overlap": [
    `int n = 0; ${lines(100, (at) => `l${at}: n += id(1);`)}
      ${lines(100, (at) => `if (a++ == ${at + 1}) goto l${at}; a--;`)} return n;`,
    100 + 5050,
  ],
};

const HELPERS = `int printf(const char *, ...);
int id(int n) { return n; }
int last(n) int n; { return (&n)[299]; }`;

describe.each([false, true])("optimised: %s", (optimise) => {
  test.each(programsIn("cc/programs"))("every check in $name holds", ({ source }) => {
    const includeDirectories = [`${testRoot}/cc/programs`];
    const { stdout } = runC(source, { build: { dialect: "c89", optimise, includeDirectories } });
    expect(stdout).toBe(`${source.split("CHECK(").length - 1} checks\n`);
  });

  test.each(Object.keys(extremes))("%s", (name) => {
    const [body, result] = extremes[name];
    const source = `${HELPERS}\nint f(int a) { ${body} }\nint main(void) { printf("%d", f(1)); }`;
    expect(printedBy(source, { dialect: "c89", optimise })).toBe(`${result}`);
  });
});
