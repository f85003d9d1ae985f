import { existsSync, linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAout } from "../../src/formats/aout.ts";
import { runExecutable } from "../support/guest.ts";
import { folderWith, sixth } from "../support/sixth.ts";

function workIn(files: Record<string, string>) {
  const cwd = folderWith(files);
  const cc = (line: string) => {
    const { status, stdout, stderr } = sixth(["cc", ...line.split(" ")], { cwd });
    expect([status, stderr]).toEqual([0, ""]);
    return stdout;
  };
  return { cwd, cc, read: (name: string) => readFileSync(join(cwd, name)) };
}

test("cc takes C, assembler text and objects, and remembers an object's dialect", () => {
  const { cc, read } = workIn({
    "main.c":
      '#include <stdio.h>\n#include <n.h>\nint f(int);\nint main(void) { printf("%ld", f(N) * BY); return 0; }\n',
    "inc/n.h": "#define N 20\n",
    "f.c": "f(n) { return (n + 1); }\n",
  });
  cc("-std=c89 -c -O -g -I inc -DBY=10000L main.c");
  cc("-S -f f.c");
  expect(read("f.s").toString()).toContain("jsr\tr5,csv");
  cc("-i -s -o prog main.o f.s -lm");
  expect(readAout(read("prog"))).toMatchObject({ magic: 0o411, symbols: [] });
  expect(runExecutable(read("prog")).stdout).toBe("210000");
});

test("-E prints the preprocessor's output, and -n makes a.out pure", () => {
  const { cc, read } = workIn({ "m.c": "#\nmain() { return (X); }\n" });
  expect(cc("-E -D X m.c")).toContain("return (1);");
  cc("-n -D X=3 m.c");
  expect(readAout(read("a.out")).magic).toBe(0o410);
  expect(runExecutable(read("a.out")).status.code).toBe(3);
});

test("assembler with no _main starts at its first word", () => {
  const { cc, read } = workIn({ "s.s": "mov $7,r0; sys exit\n" });
  cc("s.s");
  expect(runExecutable(read("a.out")).status.code).toBe(7);
});

test.each([
  ["-O2 good.c", 2, /unknown option '-2'/],
  ["bad.c", 1, /^bad.c:1:14: error: .*\nmain.*\n +\^/],
  ["absent.c", 1, /^sixth: error: .*absent.c/],
  ["good.c -lnone", 1, /^sixth: error: there is no library -lnone/],
  ["-o good.c good.c", 2, /good.c is an input/],
  ["-c -o x.o good.c bad.c", 2, /only one file/],
])("cc %s exits %i with a message, and writes nothing", (line, status, message) => {
  const { cwd } = workIn({ "bad.c": "main() { 1 + ; }\n", "good.c": "main() {}\n" });
  const result = sixth(["cc", ...line.split(" ")], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, "a.out"))).toBe(false);
});

test.each([
  ["cc -o a.c b.c", "a.c is named as a source"],
  ["cc -o c.s b.c", "c.s is named as a source"],
  ["as -o a.c c.s", "a.c is named as a source"],
  ["ld -o c.s d.o", "c.s is named as a source"],
  ["cc -o linked b.c", "linked is an input"],
])("%s does not cost a source", (line, message) => {
  const files = { "a.c": "f() {}", "b.c": "main() {}", "c.s": "rts pc" };
  const cwd = folderWith(files);
  linkSync(join(cwd, "b.c"), join(cwd, "linked"));
  expect(sixth(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
});
