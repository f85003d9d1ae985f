/** Every integer operator on the edges of every type, against arithmetic on BigInts. */
import { describe, expect, test } from "vitest";
import { printedBy } from "./support/bare.ts";

const types = {
  int: (value: bigint) => BigInt.asIntN(16, value),
  unsigned: (value: bigint) => BigInt.asUintN(16, value),
  long: (value: bigint) => BigInt.asIntN(32, value),
  "unsigned long": (value: bigint) => BigInt.asUintN(32, value),
};

const operators: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  "a + b": (a, b) => a + b,
  "a - b": (a, b) => a - b,
  "a * b": (a, b) => a * b,
  "a / b": (a, b) => a / b,
  "a % b": (a, b) => a % b,
  "a ^ b": (a, b) => a ^ b,
  "a & b": (a, b) => a & b,
  "a << (b & 15)": (a, b) => a << (b & 15n),
  "a >> (b & 15)": (a, b) => a >> (b & 15n),
  "a < b": (a, b) => a < b,
  "a <= b": (a, b) => a <= b,
};

const edges = [
  1, 2, 3, 8, 9, 10, 255, 256, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, -2, -7, -1,
].map(BigInt);
const lefts = [0n, 0x12345678n, 0x80000001n, ...edges];

function expected(type: keyof typeof types, operate: (typeof operators)[string], rights: bigint[]) {
  const fit = types[type];
  let sum = 0n;
  for (const a of lefts.map(fit)) {
    for (const b of rights) {
      // The one quotient that overflows is left out, here and in the program.
      if (b !== -1n || a !== fit(-a)) sum = sum * 5n + fit(BigInt(operate(a, b)));
    }
  }
  return BigInt.asUintN(32, sum).toString(16);
}

function program(type: string, rights: bigint[], constants: boolean) {
  const row = (values: bigint[]) => values.map((value) => `(${type})${value}L`);
  const add = (text: string, b: string) =>
    `if (${b} + 1 != 0 || ${b} > 0 || a != -a) sum = sum * 5 + (${type})(${text.replace(/\bb\b/, b)});`;
  const functions = Object.keys(operators).map((text, at) => {
    const body = constants
      ? row(rights).map((b) => add(text, b))
      : [`for (j = 0; j < ${rights.length}; j++) ${add(text, "rights[j]")}`];
    return `void f${at}(${type} a) { int j; ${body.join("\n")} }`;
  });
  const runs = functions.map(
    (_, at) => `for (sum = i = 0; i < ${lefts.length}; i++) f${at}(lefts[i]); printf("%lx ", sum);`,
  );
  return `int printf(const char *, ...); unsigned long sum;
    ${type} lefts[] = { ${row(lefts).join(", ")} }, rights[] = { ${row(rights).join(", ")} };
    ${functions.join("\n")}
    int main(void) { int i; ${runs.join("\n")} return 0; }`;
}

describe.each(["11/45", "11/05"])("on the %s", (cpu) => {
  describe.each(Object.keys(types) as (keyof typeof types)[])("%s", (type) => {
    const rights = edges.map(types[type]).filter((value) => value !== 0n);
    const sums = Object.values(operators).map((operate) => `${expected(type, operate, rights)} `);
    test.each([
      ["variables", false],
      ["constants, optimised", true],
    ])("with %s", (_, optimise) => {
      const output = printedBy(program(type, rights, optimise), { dialect: "c89", cpu, optimise });
      expect(output).toBe(sums.join(""));
    });
  });
});
