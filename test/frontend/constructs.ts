import { rows } from "./source.ts";

/** For each construct that some dialect lacks, a program that needs it. */
export const constructs = Object.fromEntries(
  rows(`
    old-assignment :: f(n) { n =| 1; }
    old-initialiser :: int n 1;
    octal-8-9 :: int a[09];
    long-float :: long float d;
    label-value :: f() { a: g(a); }
    empty-character :: f() { g(''); }
    compound-assignment :: f(n) { n |= 1; }
    equals-initialiser :: int n = 1;
    inner-braces :: #ifdef __V6__¶int a[1][1] { { 1 } };¶#endif¶int b[1][1] = { { 1 } };
    local-initialiser :: f() { int n = 1; }
    block-declaration :: f() { { int n; } }
    static-external :: static int n;
    register-parameter :: f(n) register n; { }
    shadowing :: int n; f(n) { }
    unsigned :: unsigned n;
    short :: short n;
    union :: union u { int a; };
    typedef :: typedef int t;
    cast :: f(n) { g((char)n); }
    sizeof-type :: int a[sizeof(int)];
    hex-constant :: int a[0x1];
    long-constant :: f() { g(1L); }
    free-directives :: int n;¶#define N 1
    if-directive :: #if 1¶#endif
    else-directive :: #ifdef A¶#else¶#endif
    undef-directive :: #undef A
    line-directive :: #line 5
    angle-include :: #include <ctype.h>
    void :: void f() { }
    enum :: enum e { A };
    structure-value :: struct s { int a; } v, w; f() { v = w; }
    unsigned-sizes :: unsigned char c;
    pointer-call :: int (*p)(); f() { p(); }
    elif-directive :: #ifdef A¶#elif 1¶#endif
    prototype :: int f(int n);
    qualifier :: const int n;
    signed :: signed char c;
    long-double :: long double d;
    unary-plus :: f(n) { g(+n); }
    unsigned-constant :: f() { g(1U); }
    floating-suffix :: f() { g(1.0F); }
    wide-constant :: f() { g(L'a'); }
    string-joining :: f() { g("a" "b"); }
    aggregate-initialiser :: f() { int a[1] = { 1 }; }
    union-initialiser :: union { int a; } u = { 1 };
    macro-operators :: #define A(x) #x
    error-directive :: #ifndef __STDC__¶#error no¶#endif`),
);
