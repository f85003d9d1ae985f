import { describe, expect, test } from "vitest";
import { folderWith, sixth } from "../support/sixth.ts";
import { applyFix, codes, diagnose, rows } from "./source.ts";

/** Each row is a dialect or target, the codes expected ("-" for none), and a program. */
function check(table, diagnoseAs = codes) {
  for (const [setting, expected, source] of rows(table)) {
    expect
      .soft(diagnoseAs(setting, source).join(" ") || "-", `${setting}: ${source}`)
      .toBe(expected);
  }
}

describe("the period's traps", () => {
  test("x=-1", () => {
    check(`v6 :: ambiguous-assignment :: f(x) { x=-1; }
      v7 :: ambiguous-assignment :: f(x, y) { x=&y; }
      c89 :: ambiguous-assignment :: void f(int x) { x =- 1; }
      c89 :: - :: void f(int x) { x=-1; }
      v6 :: - :: f(x) { x =- 1; x = -1; x=+1; x=/**/-1; }
      k77 :: - :: int x=-1;`);
    const [{ fixes }] = diagnose("v6", "f(x) { x=-1; }");
    expect(fixes.map((fix) => applyFix("f(x) { x=-1; }", fix))).toEqual([
      "f(x) { x= -1; }",
      "f(x) { x=- 1; }",
    ]);
  });

  test("names that agree in their significant characters", () => {
    check(`k77 :: same-name :: int position_x, position_y;
      v6 :: same-name :: int counter1, counter2;
      v6 :: same-name :: struct { int leftside1; } v; f() { v.leftside2 = v.leftside2; }
      k77 :: same-name :: #define BUFFERSIZE 1¶#define BUFFERSIGN 2
      v7 :: - :: int position_x, position_y;`);
  });

  test("calls that disagree with the definition", () => {
    check(`v6 :: call-mismatch :: f(a, b) { return(a + b); } g() { f(1); }
      k77 :: call-mismatch :: f(a) long a; { } g() { f(1); }
      v6 :: call-mismatch :: double sqrt(); f() { g(sqrt(2)); }
      v7 :: call-mismatch :: f() { lseek(0, 0, 0); }
      v6 :: - :: f(a) long a; { } g() { f(0, 1); }
      v6 :: - :: say(f, a, b) { printf(f, a, b); } g() { say("x"); }
      v6 :: - :: sum(first) { g(&first); } f() { sum(1, 2, 3); }`);
  });

  test("a long or double result that is used with no declaration", () => {
    check(`v6 :: undeclared-result :: f() { return(g()); } double g() { return(1.0); }
      v6 :: undeclared-result :: double d; f() { d = sqrt(d); }
      k77 :: undeclared-result :: long l; f() { l = atol("1"); }
      v6 :: - :: f() { g(); return(exp(1)); } double g() { return(1.0); }
      v7 :: - :: #include <math.h>¶double d; f() { d = sqrt(d); }`);
    const source = "double d;\nf() { d = sqrt(d); }";
    expect(codes("v6", applyFix(source, diagnose("v6", source)[0].fixes[0]))).toEqual([]);
  });

  test("printf and scanf formats, as each library reads them", () => {
    check(`v6 :: format :: f() { printf("%d %d", 1); }
      v6 :: format :: f() { printf("%d", 1, 2); }
      v6 :: format :: f() { printf("%u", 1); }
      v6 :: format :: long l; f() { printf("%ld", l); }
      v6 :: - :: long l; f(p) { printf("%l %s %*d %o %o", 1, p, 2, 3, l); }
      v7 :: format :: f() { printf("%f", 1); }
      c89 :: format :: f() { printf("%d", 1L); }
      c89 :: format :: f(n) { scanf("%d", n); }
      c89 :: format :: double d; f() { scanf("%f", &d); }
      c89 :: - :: long l; f() { printf("%5.2f%% %lu", 1.5f, l); scanf("%*d %ld", &l); }`);
  });

  test("dependence on the order of evaluation", () => {
    check(`v6 :: evaluation-order :: int a[2]; f(i) { a[i] = i++; }
      v6 :: evaluation-order :: f(i) { g(i++, i); }
      v6 :: evaluation-order :: f(i) { i = i++; }
      v6 :: - :: f(i, p, q) char *p, *q; { i = i + 1; g(i++ && i); while (*p++ = *q++); }`);
  });

  test("use before set, unused, and unreachable", () => {
    check(`v6 :: used-before-set :: f() { int n; return(n); }
      v6 :: used-before-set :: f() { int n; while (g()) n++; }
      v6 :: - :: f() { int n, m; g(&n); while (g()) if (g()) g(m, n); else m = 1; }
      v6 :: unused unused :: f(spare) { int n; out: ; }
      k77 :: unused :: static f() { } static char sccsid[] = "1.1";
      v6 :: unreachable :: f() { return; g(); g(); }
      v6 :: unreachable :: f() { for (;;); g(); }
      v6 :: - :: f(n) { switch (n) { case 1: return; break; } goto in; while (n) { in: n--; } }`);
  });

  test("constants that cannot work", () => {
    check(`k77 :: constant-range :: int n = 100000;
      k77 :: constant-range :: long n = 300 * 300;
      k77 :: division-by-zero :: f(n) { return(n / 0); }
      k77 :: shift-range :: f(n) { return(n << 16); }
      k77 :: - :: int n = 1 << 15, all = 0177777; char c = 0377;`);
  });

  test("loose pointers and members are quiet in k77 and a warning in v7", () => {
    const source = "struct { int m; } v; f(n) { char *p; p = n; return(p->m); }";
    check(`k77 :: - :: ${source}\nv7 :: loose-pointer foreign-member :: ${source}`);
  });
});

describe("portability", () => {
  const on = (table) =>
    check(table, (target, source) => codes("k77", source, { target, lint: true }));

  test("2.2: each loader's length and cases", () => {
    on(`pdp11 :: same-name :: int abcdefg1, abcdefg2;
      pdp11 :: - :: int abcdef1, abcdef2, Abcdef1;
      honeywell6000 :: same-name :: int abcdef1, abcdef2;
      honeywell6000 :: same-name :: int a, A;
      ibm370 :: - :: int abcdef1, abcdef2;
      ibm370 :: same-name :: int abcdef1, ABCDEF1;
      interdata16 :: same-name :: int abcdef1, abcdef2;
      interdata32 :: - :: int abcdefg1, abcdefg2, Abcdefg1;
      honeywell6000 :: - :: static a, A; f(b, B) { return(a + A); }`);
  });

  test("2.4.3: how many characters a constant holds, and in what order", () => {
    on(`pdp11 :: - :: int n = 'ab';
      pdp11 :: long-character :: int n = 'abc';
      interdata16 :: character-order :: int n = 'ab';
      interdata16 :: long-character :: int n = 'abc';
      interdata32 :: - :: int n = 'abcd';
      interdata32 :: long-character :: int n = 'abcde';`);
  });

  test("2.6: sizes and ranges", () => {
    on(`interdata16 :: constant-range :: int n = 40000;
      ibm370 :: - :: int n = 40000, m = 1 << 20;
      ibm370 :: constant-range :: short n = 70000;
      honeywell6000 :: - :: short n = 70000; long l = 10000000000; char c = 400;
      ibm370 :: constant-range :: long l = 10000000000;
      honeywell6000 :: constant-range :: double d = 1e50;
      ibm370 :: - :: double d = 1e50;
      interdata32 :: constant-range :: double d = 1e80;
      interdata32 :: constant-range :: double d = 3.14159265358979;
      interdata16 :: bad-field :: struct { int f : 20; } v;
      interdata32 :: - :: struct { int f : 20; } v; f() { printf("%d", 1L); }`);
  });

  test("2.6: the 370's character set", () => {
    on(`ibm370 :: character-set :: f(c) { return(c >= 'a'); }
      ibm370 :: character-set :: f(c) char c; { return(c == 65); }
      ibm370 :: - :: f(c) { return(c == 'a' ? c - '0' : 0); }
      honeywell6000 :: - :: f(c) { return(c >= 'a'); }`);
  });

  test("6.1: the sign of char", () => {
    on(`ibm370 :: char-sign :: f() { char c; while ((c = getchar()) != -1); }
      interdata16 :: char-sign :: f(c) char c; { return(c < 0); }
      honeywell6000 :: char-sign :: char c = -1;
      pdp11 :: - :: char c = -1; f() { return(c < 0); }
      pdp11 :: char-sign :: f(c) char c; { return(c == 0377); }`);
  });

  test("6.3: negative floating values made integers", () => {
    on(`ibm370 :: negative-truncation :: int n = -2.5;
      interdata32 :: negative-truncation :: f() { double d; d = -2.5; return(d); }
      pdp11 :: - :: int n = -2.5;
      ibm370 :: - :: int n = 2.5;`);
  });
});

describe("sixth lint", () => {
  const cwd = folderWith({
    "a.c": "int count1a;\nmain() { return(half(3)); }\n",
    "b.c": "int COUNT1b;\ndouble half(x) double x; { return(x / 2); }\n",
    "p/sixth.json": '{ "std": "k77", "target": "ibm370" }',
    "p/c.c": "char c = -1;\n",
  });

  test("is silent and exits 0 when it finds nothing", () => {
    expect(sixth(["lint", "a.c"], { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("checks files against one another on the target, and exits 1", () => {
    const { status, stderr } = sixth(
      ["lint", "--std=k77", "--target=honeywell6000", "a.c", "b.c"],
      { cwd },
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^a\.c:2:16: warning: 'half' returns 'double'.*\[undeclared-result]\n.*\n +\^~+\n/,
    );
    expect(stderr).toMatch(/^b\.c:1:5: warning: 'COUNT1b' is the same external as 'count1a'/m);
  });

  test("takes a project's settings from its folder", () => {
    expect(sixth(["lint", "p"], { cwd }).stderr).toMatch(/c\.c:1:10: warning: .*IBM 370/);
  });

  test("refuses an unknown machine, and names a missing file", () => {
    expect(sixth(["lint", "--target=vax", "a.c"], { cwd }).status).toBe(2);
    const { status, stderr } = sixth(["lint", "none.c"], { cwd });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^sixth: error: cannot read none\.c/),
    ]);
  });
});
