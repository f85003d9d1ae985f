/** The constraints of C89 beyond its expressions, by the sections of X3.159-1989. */
import { expect, test } from "vitest";
import { holds } from "./facts.ts";
import { codes, refuses, rows } from "./source.ts";

const sections = {
  "3.5 declarations": `
    empty-declaration :: int;
    empty-declaration :: struct { int a; };
    bad-specifiers :: a;
    redeclared :: void f(void) { int a; int a; }
    redeclared :: typedef int t; typedef int t;
    redeclared :: enum { a }; int a;
    redeclared :: int a; long a;
    redeclared :: int a[2]; int a[3];
    redeclared :: int f(int); int f(long);
    redeclared :: int f(); int f(char);
    redeclared :: int f(a) { return a; } int f(int, int);
    redeclared :: int f(int, int); int f(a) { return a; }
    incomplete-type :: void f(void) { struct s v; }
    incomplete-type :: void v;`,
  "3.5.1 storage classes": `
    bad-specifiers :: static extern int a;
    bad-storage-class :: void f(void) { static int g(void); }`,
  "3.5.2 type specifiers": `
    bad-specifiers :: int int a;
    bad-specifiers :: signed unsigned a;
    bad-specifiers :: long char a;
    bad-specifiers :: long long a;
    long-float :: long float a;
    bad-specifiers :: typedef int t; t long a;`,
  "3.5.2.1 structures and unions": `
    incomplete-type :: struct s { struct s inner; };
    incomplete-type :: struct s { int f(); };
    incomplete-type :: struct s { int a[]; };
    empty-declaration :: struct s { };
    syntax :: struct s { int a,; };
    redeclared :: struct s { int a, a; };
    bad-storage-class :: struct s { static int a; };
    bad-field :: struct s { int a : 17; };
    bad-field :: struct s { int a : 0; };
    bad-field :: struct s { int a : -1; };
    bad-field :: struct s { float a : 2; };`,
  "3.5.2.2 and 3.5.2.3 enumerations and tags": `
    constant-range :: enum { a = 40000 };
    constant-range :: enum { a = 32767, b };
    incomplete-type :: enum e *p;
    redeclared :: struct s { int a; }; struct s { int a; };
    redeclared :: struct s { int a; }; union s *p;`,
  "3.5.3 qualifiers": `
    bad-specifiers :: const const int a;
    bad-specifiers :: typedef volatile int t; volatile t a;`,
  "3.5.4 declarators": `
    bad-array :: int a[0];
    bad-array :: int a[2][];
    bad-array :: void a[2];
    bad-result :: int f(void)(void);
    bad-storage-class :: int f(static int a);
    bad-parameter :: int f(a, b);
    bad-parameter :: int f(void, int);
    redeclared :: int f(int a, int a);
    syntax :: int f(...);`,
  "3.5.7 initialisers": `
    too-many-initialisers :: int a[1] = { 1, 2 };
    too-many-initialisers :: int a = { 1, 2 };
    too-many-initialisers :: char a[1] = "ab";
    too-many-initialisers :: union { int a, b; } u = { 1, 2 };
    bad-initialiser :: int a[2] = 1;
    bad-initialiser :: void f(void) { extern int a = 1; }
    bad-initialiser :: typedef int t = 1;
    incomplete-type :: struct s v = { 1 };
    not-constant :: void f(int n) { int a[1] = { n }; }
    syntax :: int a[1] = { };
    old-initialiser :: int a 1;`,
  "3.6 statements": `
    misplaced :: void f(void) { case 1: ; }
    misplaced :: void f(void) { default: ; }
    misplaced :: void f(void) { break; }
    misplaced :: void f(int n) { switch (n) continue; }
    redeclared :: void f(void) { a: a: ; }
    undefined-label :: void f(void) { goto a; }
    syntax :: void f(void) { a: }
    bad-operand :: struct s { int a; } v; void f(void) { while (v) ; }
    bad-operand :: void f(double d) { switch (d) ; }
    loose-pointer :: void f(int *p) { switch (p) ; }
    duplicate-case :: void f(int n) { switch (n) { case 1: case 65537L: ; } }
    duplicate-case :: void f(int n) { switch (n) { default: default: ; } }
    bad-return :: void f(void) { return 1; }
    loose-pointer :: int *f(void) { return 1; }`,
  "3.7 external definitions": `
    bad-storage-class :: auto int a;
    redeclared :: static int a = 1; static int a = 1;
    redeclared :: void f(void) { } void f(void) { }
    undefined-static :: static int g(void); int f(void) { return g(); }
    incomplete-type :: struct s f(void) { }
    bad-parameter :: int f(int) { }
    bad-parameter :: int f(a) int b; { }
    bad-parameter :: typedef int t; int f(a, t) { }
    empty-declaration :: int f(a) int; { }
    bad-storage-class :: int f(a) static a; { }
    redeclared :: int f(int a) { int a; }`,
  "3.8 preprocessing": `
    bad-conditional :: #if 1
    bad-conditional :: #endif
    bad-conditional :: #if 1¶#else¶#elif 1¶#endif
    bad-condition :: #if¶#endif
    bad-condition :: #if 1 = 1¶#endif
    missing-file :: #include "absent.h"
    bad-directive :: #include absent
    bad-directive :: #line x
    bad-directive :: #nonsense
    macro-redefined :: #define A 1¶#define A 2
    macro-redefined :: #define A(x) 1¶#define A(y) 1
    macro-arguments :: #define A(x) x¶int a = A(1, 2);
    macro-arguments :: #define A(x) x¶int a = A(1;
    bad-macro :: #define A(x, x)
    bad-macro :: #define A(x) #y
    bad-macro :: #define A ## x
    bad-macro :: #undef __LINE__
    user-error :: #error stop`,
};

test.each(Object.entries(sections))("%s", (_section, table) => refuses("c89", table));

test("what compilers have always let through gets a warning", () => {
  const table = `
    constant-range :: int a = 32767 + 1;
    constant-range :: int a = -32767 - 2;
    bad-specifiers :: say(char *, ...);
    extra-punctuation :: int a;;
    extra-punctuation :: enum { a, };
    extra-punctuation :: #ifdef A¶#else¶#endif A
    bad-field :: struct s { char a : 2; };
    loose-pointer :: int f(void); void *p = f;
    loose-pointer :: int f(void *p) { return p == f; }
    redeclared :: void f(void) { g(); } void g() { }`;
  for (const [code, source] of rows(table))
    expect.soft(codes("c89", source), source).toEqual([code]);
  expect(codes("c89", "", { lint: true })).toEqual(["empty-declaration"]);
});

test("3.8.3: arguments are replaced first, then # and ##, and no macro replaces itself", () => {
  holds(
    "c89",
    `#include <string.h>
    #define TEXT(x) #x
    #define SHOWN(x) TEXT(x)
    #define IS(x, text) (strcmp(SHOWN(x), text) == 0)
    #define GLUE(a, b) a ## b
    #define ONE 1
    #define self self + ONE
    #define ping(x) pong(x)
    #define pong(x) ping(x)
    #define CALL ping`,
    String.raw`IS(ONE, "1") && strcmp(TEXT(ONE), "ONE") == 0
    IS( a  /* */ "b\n" , "a \"b\\n\"")
    IS(GLUE(O, NE) GLUE(ONE, 2) GLUE(<, <), "1 ONE2 <<")
    IS(self, "self + 1") && IS(CALL(ONE), "ping(1)") && IS(ping, "ping")
    __STDC__ == 1 && sizeof __DATE__ == 12 && sizeof __TIME__ == 9 && __LINE__ > 10`,
  );
});
