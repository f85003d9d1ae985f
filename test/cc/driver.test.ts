import { expect, test } from "vitest";
import type { DialectName } from "../../src/cc/dialects.ts";
import { wholeLinkName } from "../../src/cc/link-names.ts";
import { readAout } from "../../src/formats/aout.ts";
import { bareOptions } from "../../src/workbench/bare/program.ts";
import { runC, runExecutable } from "../support/guest.ts";
import { executableOf, toolchainWith } from "./support/bare.ts";

function build(files: Partial<Record<DialectName, string>>) {
  const sources = Object.entries(files) as [DialectName, string][];
  const cc = toolchainWith(Object.fromEntries(sources.map(([name, text]) => [`${name}.c`, text])));
  return cc.program(sources.map(([dialect]) => ({ source: `${dialect}.c`, options: { dialect } })));
}

test("objects of all four dialects link, and both printfs write in order", () => {
  const program = build({
    v6: 'int shared 1; sixth() { printf("%l ", -1); return (later(shared)); }',
    k77: "extern shared; later(n) { shared += 10; return seventh(n + 1); }",
    v7: "long quite_a_long_name(); seventh(n) { return (int) quite_a_long_name(n * 2L); }",
    c89: `#include <stdio.h>
      extern int shared, sixth(void);
      long quite_a_long_name(long n) { printf("%ld ", n); return n + 1; }
      int main(void) { int n = sixth(); printf("%d %d", n, shared); return 0; }`,
  });
  expect(runExecutable(executableOf(program)).stdout).toBe("65535 4 5 11");
});

test.each([false, true])(
  "arguments' increments are made right to left, optimised: %s",
  (optimise) => {
    const source = 'main() { int i; i = 1; printf("%d %d %d", i++, i++, i); }';
    expect(runC(source, { build: { optimise } }).stdout).toBe("2 1 1");
  },
);

test("long names that start alike stay distinct, and the debug information has them whole", () => {
  const names = ["counter_of_apples", "counter_of_pears"];
  const { debug, executable } = build({
    c89: `int ${names.join(", ")}; int main(void) { return 0; }`,
  });
  const symbols = readAout(executable!).symbols.map(({ name }) => debug!.names[name]);
  expect(symbols).toEqual(expect.arrayContaining(names));
});

test("the encoding of link names never changes", () => {
  expect(["seventh", "eighteen"].map(wholeLinkName)).toEqual(["_seventh", "eig2p4U1"]);
});

test("a listing gives each instruction its line and words, and each function its size", () => {
  const cc = toolchainWith({ "t.c": "int n;\nf()\n{\n\tn = 5;\n}\n" });
  const { lines, functions } = cc.listing("t.c", { optimise: true });
  expect(lines.filter(({ words }) => words.length > 0)).toMatchObject([
    { text: "\tmov\t$5,_n", line: 4, address: 0, words: [0o012767, 5, expect.any(Number)] },
    { text: "\trts\tpc", line: 5, address: 6, words: [0o000207] },
  ]);
  expect(functions).toEqual([{ name: "f", line: 2, bytes: 8 }]);
});

test("floating point on a bare machine without it is refused at its statement", () => {
  const cc = toolchainWith({ "t.c": "double d;\nmain() {\n  d = d * d;\n}" });
  expect(cc.object("t.c", bareOptions({ cpu: "11/20" })).diagnostics).toMatchObject([
    { code: "no-floating-point", range: { line: 3, column: 3 } },
  ]);
});

test("under the system, an 11/40's program may use floating point", () => {
  const cpu = "11/40";
  const source = 'main() { double d; d = 3; printf("%.1f", d / 2); }';
  expect(runC(source, { cpu, build: { cpu } }).stdout).toBe("1.5");
});

test("a file too big for an object is refused, with what fills it", () => {
  const { diagnostics } = build({
    c89: "static char a[30000];\nstatic int b[18000];\nint f(void) { return *a + *b; }",
  });
  expect(diagnostics).toMatchObject([{ code: "too-big", range: { line: 2 } }]);
  expect(diagnostics[0].notes![0].message).toBe("36000 bytes: b");
});

test("a chain of 3,000 structures is described without recursion", () => {
  const chain = Array.from({ length: 3000 }, (_, at) => `struct s${at} { struct s${at + 1} *p; };`);
  const { debug } = toolchainWith({ "t.c": `${chain.join("\n")} struct s0 v;` }).object("t.c", {
    dialect: "c89",
  });
  expect(debug!.units[0].types.filter(({ kind }) => kind === "struct")).toHaveLength(3001);
});

test("a frame that no address space could hold is refused", () => {
  const { diagnostics } = build({ v6: "main() { int a[16000], b[16000], c[900]; f(a, b, c); }" });
  expect(diagnostics).toMatchObject([{ code: "frame-too-big", range: { line: 1 } }]);
});
