/** The `v6` dialect is what V6's own cc takes. */
import { expect, test } from "vitest";
import { runExecutable } from "../support/guest.ts";
import { referencePath, testWithReference } from "../support/outside.ts";
import { holds } from "./facts.ts";
import { codes, refuses, rows } from "./source.ts";

const r = String.raw;

const taken = `
  int a 1, b[] { 1, 2, }, *p &b[1]; char s[] "abc"; double d -1.5;
  struct { char a, b; int c; } v { 'ab', 2 };
  entry; unsigned; f(short, void) { return short + void; }
  f(n) { n =+ 1; n =<< 2; n =^ 08; n=--n; do n--; while n; }
  long float d; long int l; f() { l =+ d < l; l = ~l >> 1; }
  struct a { int x, y; }; struct b { int x; }; int y; f(n) { n->y = n.x + 0177560->x; }
  struct { int f : 3; } v; f() { return(v.f); }
  f() { register a, *b; register char c; a = b = c = 0; }
  f() { int *p; here: p = here; goto p; }
  struct s { int a, b; }; struct s g(); struct s f(v, n,) struct s v; { g(v.b, n); }
  f() { if (g()) { h(); } g(h); }
  #¶#define A(x) "x"¶#define A(x) x¶#ifdef unix¶int a A(1);¶#endif¶#ifndef B¶int b;¶#endif`;

/** V6's cc refuses each of these, and we compile it as the language means it. */
const refusedThere = `
  long l 1;
  f(a) { return(a==-1); }
  f(a, p) int *p; { return(a==*p); }
  double d 1;
  double d 1.0 + 2.0;
  double d 1E3;
  int a[1 < 2];
  char s[] { "ab", "cd" };
  int registers;
  *p;
  long l; f() { l = l ^ 1; }
  long l; int a[2]; f() { a[l] = 0; }
  long l; char *p; f() { p = l; }
  long l; f(n) { return(n << l); }
  double d; f() { d++; }
  double d; f() { return(!d); }
  int *p; char *s; f() { return(p | s); }
  struct { int f : 3; } v; f() { v.f = 1; }
  struct s { int s; };
  struct s *p; f() { }
  struct { int m; } v[2]; f() { v.m = 1; }
  struct { char lo, hi; }; f() { register r; return(r.hi); }
  f(n) { return(n ? n = 1 : 2); }
  f(g) int g(); { }
  f(n) { goto n; }
  #¶#define A(x) x¶int A;
  #¶#define A A¶int A;
  #¶#pragma once`;

test("what V6's cc takes is compiled", () => {
  const ofStyle = ["unused", "evaluation-order"];
  for (const [source] of rows(taken)) {
    expect
      .soft(
        codes("v6", source).filter((code) => !ofStyle.includes(code)),
        source,
      )
      .toEqual([]);
  }
});

test("what V6's cc refuses, or gets wrong, has a warning", () => {
  const wrongThere = `
    long l; f() { l =* l; }
    f(n) { n =* 1.5; }
    f() { return(sizeof "abc"); }
    f(c) char c; { return(sizeof(c + 1)); }
    float x; f() { return(sizeof -x); }
    long f() { long l; l = 1; return(l); }
    f(p) int *p; { return(p == -1); }
    f(p) int *p; { return(p ? p : 1); }
    f(a, b) { g((a, b)); }`;
  for (const [source] of rows(refusedThere + wrongThere)) {
    expect.soft(codes("v6", source), source).toEqual(["v6-differs"]);
    expect.soft(codes("k77", source), source).not.toContain("v6-differs");
  }
});

testWithReference("v6/rk0")("genuine V6's cc agrees about which of those it takes", () => {
  const sources = [...rows(taken), ...rows(refusedThere)].map(([source]) => `${source}\n`);
  const files = Object.fromEntries(sources.map((source, at) => [`t${at}.c`, source]));
  files.script = sources.map((_source, at) => `cc -f -c t${at}.c\necho :\n`).join("");
  const system = { kind: "v6" as const, root: referencePath("v6/rk0") };
  const said = runExecutable("/bin/sh", { system, files, args: ["script"] }).stdout.split(":\n");
  expect(sources.filter((_source, at) => said[at] === "")).toEqual(
    sources.slice(0, rows(taken).length),
  );
});

test("division by a power of two is a matter for lint alone", () => {
  expect(codes("v6", "f(n) { return(n / 2); }")).toEqual([]);
  expect(codes("v6", "f(n) { return(n / 2); }", { lint: true })).toEqual(["v6-differs"]);
});

test("V6's own rules are errors", () => {
  refuses(
    "v6",
    `shared-member :: struct { int a, b; }; struct { int b; };
    shared-member :: struct { int a; }; struct { char a; };
    bad-register :: f() { register a, b, c, d; }
    bad-register :: f() { register double d; }
    no-address :: f() { register a; g(&a); }
    structure-value :: struct s { int a; } v; struct s f() { return(v); }
    label-value :: f() { int *p; goto later; p = later; later: ; }
    local-initialiser :: f() { static int n 1; }`,
  );
});

test("constants, escapes and initialisers have their 1975 values", () => {
  holds(
    "v6",
    `struct { char a, b; int c; } v { 'ab', 2 }; char *high 0177000, *low 1;\n#define SAY(x) "x!"`,
    r`40000 < 0 && 100000 == -31072 && 09 == 9
    '\377' == 255 && '\f' == 'f' && 'ab' == 'a' + 256 * 'b'
    v.a == 'a' && v.b == 'b' && v.c == 2
    high > low && SAY(y)[0] == 'y'`,
  );
});

test("functions have their 1975 parameters, results and size", () => {
  holds(
    "v6",
    `struct s { int a, b; }; f(v, n) struct s v; { return(v.b * 10 + n); }
    char word(n) { return(n); } float third(x) double x; { return(x / 3); }`,
    `f(1, 2, 3) == 23 && sizeof f == 0
    word(0601) == 0601 && third(1.) == 1. / 3`,
  );
});

test("| and ^ are one level, and a comma that is computed with gives its left side", () => {
  const variables = "int a 6, b 3, c 2; last() { return(a, b); }";
  holds("v6", variables, "(a | b ^ c) == 5 \n (a, b++) == 6 && b == 3 \n last() == 3 && (0, 1)");
  holds("k77", variables, "(a | b ^ c) == 7 \n (a, b++) == 3 && b == 4");
  expect(codes("v6", "f(a, b) { a = (a, b); for (a = 0, b = 1; g(), a; a++, b++); }")).toEqual([
    "comma-operand",
  ]);
});
