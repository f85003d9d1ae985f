/** ANSI C's expressions, by the sections of its reference manual. */
import { test } from "vitest";
import { holds } from "./facts.ts";
import { refuses } from "./source.ts";

const scene = `
  struct s { int m; char a[2]; unsigned f : 3; } s = { 7, "x", 5 }, t, *ps = &s;
  struct fixed { struct { const int n; } inner; } fixed;
  union u { int i; char c; } u;
  struct unknown *pu;
  int i = 2, z, a[3] = { 10, 20, 30 }, *p = a, grid[2][3];
  char c = -1, *pc; unsigned char uc = 255; unsigned n = 1; long l = 70000; float x = .5; double d = 2.5;
  const int k = 1, *pk = &k; volatile int *pw; void *pv;
  int twice(int v) { return 2 * v; }
  int (*pf)(int) = twice;
  void nothing(void) { }
  struct s made(void) { return s; }
  int log, step(int v) ;
  int step(int v) { log = log * 10 + v; return v; }
`;

const are = (table, more = "") => holds("c89", scene + more, table);
const areNot = (table) =>
  refuses("c89", table, (text) => `${scene} void f(register r) { ${text}; }`);

test("A.7: precedence, grouping, and no regrouping of sums", () => {
  are(
    `1 + 2 * 3 == 7 && 1 << 1 + 1 == 4 && (1 < 2 == 1) && (6 & 3 == 2) == 0 && (1 | 2 ^ 3 & 4) == 3
    8 - 4 - 2 == 2 && 8 / 4 / 2 == 1 && (1 || 0 && 0) && -*p++ == -10
    (1 ? 2 : 0 ? 3 : 4) == 2 && (z = i = 5) == 5
    big + -big + 1 == 1 && big + (-big + 1) == 0`,
    "double big = 1e30;",
  );
});

test("A.7.1: arrays and functions become pointers, except under & and sizeof", () => {
  are(`a == &a[0] && sizeof a == 6 && sizeof(a + 0) == 2 && sizeof *&a == 6
    twice == &twice && (**twice)(1) == 2 && sizeof grid[0] == 6`);
  areNot(
    "not-assignable :: a++ \n not-assignable :: a = p \n loose-pointer :: p = &a \n no-member :: (&s + 0)->a.m",
  );
});

test("A.7.2: a name must be declared, and brackets change neither type nor lvalue", () => {
  are(`((i) = 4) == 4 && sizeof(a) == 6 && sizeof("ab") == 3 && &(i) == &i`);
  areNot("undeclared :: nowhere \n syntax :: i = () \n not-assignable :: (1) = i");
});

test("A.7.3.1: a subscript is a pointer and an integer, either way round", () => {
  are(`a[1] == 20 && 2[a] == 30 && (p + 2)[-1] == 20 && a[1L] == 20 && &grid[1][0] - grid[0] == 3`);
  areNot(
    "bad-operand :: i[i] \n bad-operand :: p[p] \n bad-operand :: a[d] \n incomplete-type :: pv[0] \n incomplete-type :: pf[0]",
  );
});

test("A.7.3.2: calls copy, promote or convert their arguments", () => {
  are(
    `later(3) == 4 && pf(2) == 4 && (*pf)(3) == 6
    twice(2.9) == 4 && half(3) == 1.5 && narrow(0x141) == 'A'
    old(c, x) == -.5 && extra(1, x, c) == -.5
    spoil(s) == 0 && s.m == 7
    factorial(5) == 120 && twice(z++) == 0 && z == 1`,
    `#include <stdarg.h>
    double half(double v) { return v / 2; }
    int narrow(char v) { return v; }
    double old(one, two) int one; double two; { return one + two; }
    double extra(int first, ...) { va_list v; double sum; va_start(v, first);
      sum = va_arg(v, double); return sum + va_arg(v, int); }
    int spoil(struct s copy) { return copy.m = 0; }
    int factorial(int v) { return v ? v * factorial(v - 1) : 1; }
    int early(void) { return later(0); }
    int later(v) { return v + 1; }`,
  );
  areNot(`not-a-function :: p()
    argument-count :: nothing(1)
    argument-count :: pf()
    argument-count :: { int some(int, int, ...); some(1); }
    type-mismatch :: twice(s)
    loose-pointer :: twice(p)
    void-value :: twice(nothing())
    undeclared :: { implicit(); } pf = implicit`);
});

test("A.7.3.3: a member must be the structure's own, and is an lvalue if that is", () => {
  are(
    `s.m == 7 && ps->m == (*ps).m && made().m == 7 && (u.i = 65, u.c == 'A') && (s.m = 1, ps->m == 1)`,
  );
  areNot(`no-member :: s.i
    no-member :: i.m
    no-member :: p->m
    no-member :: pu->m
    bad-operand :: ps.m
    bad-operand :: i->m
    not-assignable :: made().m = 1
    not-assignable :: s.a = pc`);
});

test("A.7.3.4: postfix ++ and -- give the old value, which is no lvalue", () => {
  are(
    "i++ == 2 && i-- == 3 && i == 2 \n d++ == 2.5 && d == 3.5 \n *p++ == 10 && *p == 20 \n uc++ == 255 && uc == 0",
  );
  areNot(
    "not-assignable :: i++ = 1 \n not-assignable :: 1++ \n bad-operand :: s++ \n incomplete-type :: pv++",
  );
});

test("A.7.4.1: prefix ++ and -- give the new value, which is no lvalue", () => {
  are("++i == 3 && --i == 2 && ++l == 70001 && *++p == 20 && ++uc == 0");
  areNot(
    "not-assignable :: ++i = 1 \n not-assignable :: --k \n not-assignable :: ++twice \n no-address :: &++i",
  );
});

test("A.7.4.2: & takes an lvalue or a function, but no field or register", () => {
  are("*&i == 2 && &twice == pf && (char *)(&a + 1) == (char *)a + 6 && &s.m == &ps->m");
  areNot(
    "no-address :: &1 \n no-address :: &r \n no-address :: &ps->f \n no-address :: &twice(1) \n lost-qualifier :: p = &k",
  );
});

test("A.7.4.3: * takes a pointer, and gives what it points to", () => {
  are("(*p = 4) && a[0] == 4 && sizeof *ps == sizeof s && (*pf)(1) == 2");
  areNot("bad-operand :: *d \n void-value :: i = *pv \n incomplete-type :: t = *pu");
});

test("A.7.4.4: unary + promotes an arithmetic value", () => {
  are("+c == -1 && sizeof +c == 2 && sizeof +x == 4");
  areNot("bad-operand :: +p \n not-assignable :: +i = 1");
});

test("A.7.4.5: unary - promotes, and wraps an unsigned value round", () => {
  are("-n == 65535 && -(n - 1) == 0 && -uc == -255 && -1UL == 4294967295 && -d == -2.5");
  areNot("bad-operand :: -p \n bad-operand :: -s");
});

test("A.7.4.6: ~ complements a promoted integer", () => {
  are("~i == -3 && ~n == 65534 && ~uc == -256 && ~l == -70001");
  areNot("bad-operand :: ~x \n bad-operand :: ~p");
});

test("A.7.4.7: ! takes a number or a pointer, and gives an int", () => {
  are("!z == 1 && !x == 0 && !pc && !65536L == 0 && sizeof !d == 2");
  areNot("bad-operand :: !s \n void-value :: !nothing()");
});

test("A.7.4.8: sizeof counts padding, evaluates nothing, and is an unsigned constant", () => {
  are(
    `sizeof(char) == 1 && sizeof(struct { int i; char c; }) == 4 && sizeof grid == 12
    sizeof i++ == 2 && i == 2 && sizeof(int) - 3 > 0 && sizeof sizeof 1 == sizeof(size_t)`,
    "#include <stddef.h>",
  );
  areNot(
    "bad-sizeof :: sizeof *pf \n bad-sizeof :: sizeof(void) \n bad-sizeof :: sizeof(int[]) \n bad-sizeof :: sizeof *pu \n bad-sizeof :: sizeof s.f",
  );
});

test("A.7.5: a cast converts a scalar, or discards anything, and is no lvalue", () => {
  are(
    "(int)d == 2 && (unsigned char)c == 255 && (char)l == 112 && *(int *)(int)p == 10 && ((void)s, 1)",
  );
  areNot(`bad-cast :: (struct s)s
    bad-cast :: (int)s
    bad-cast :: (int *)d
    bad-cast :: (float)p
    bad-cast :: (int[3])p
    not-assignable :: ((char *)p)++`);
});

test("A.7.6: *, / and % convert their operands, and division cuts towards zero", () => {
  are(
    "i * x == 1 && l / i == 35000 && -7 / i == -3 && -7 % i == -1 && 7 % -i == 1 && -2 / (n + 1) == 32767",
  );
  areNot("bad-operand :: p * 2 \n bad-operand :: s / 1 \n bad-operand :: i % x");
});

test("A.7.7: pointers step by their objects, as far as one past the end", () => {
  are(
    `*(p + 1) == 20 && *(2 + p) == 30 && *(a + 3 - 1L) == 30 && a + 3 - a == 3 && a - (a + 3) == -3
    pk - &k == 0 && (const int *)p + 1 - p == 1 && sizeof(p - p) == sizeof(ptrdiff_t)`,
    "#include <stddef.h>",
  );
  areNot(`bad-operand :: p + x
    bad-operand :: 1 - p
    loose-pointer :: p - pc
    incomplete-type :: pu + 1
    incomplete-type :: pf + 1
    incomplete-type :: pv - pv`);
});

test("A.7.8: a shift has the type of its promoted left operand", () => {
  are(
    "uc << 4 == 4080 && sizeof(i << 1L) == 2 && sizeof(l >> c) == 4 && -n >> 15 == 1 && c >> 1 == -1",
  );
  areNot("bad-operand :: d << 1 \n bad-operand :: 1 >> x \n bad-operand :: p << 1");
});

test("A.7.9: relations give an int, and order pointers to one type", () => {
  are(`(3 > 2 > 1) == 0 && c > n && c < l && sizeof(d < d) == 2
    a + 3 > a + 2 && (char *)&s.m < s.a && (pk <= p) != (pk > p)`);
  areNot(
    "loose-pointer :: p < 0 \n loose-pointer :: p >= pv \n loose-pointer :: pf > pf \n bad-operand :: s < t \n bad-operand :: p < d",
  );
});

test("A.7.10: equality also takes a null constant or a void pointer", () => {
  are("(1 < 2 == 3 < 4) && pc == 0 && 1 - 1 != p && (pv = p) == p && pf != (void *)0");
  areNot(
    "loose-pointer :: p == 1 \n loose-pointer :: p != z \n loose-pointer :: p == pc \n bad-operand :: s == t",
  );
});

test.each([
  ["A.7.11", "&", "(c & l) == 70000"],
  ["A.7.12", "^", "(c ^ l) == -70001"],
  ["A.7.13", "|", "(n | l) == 70001"],
])("%s: %s takes integers, after the usual conversions", (_section, operator, fact) => {
  are(fact);
  areNot(`bad-operand :: d ${operator} 1 \n bad-operand :: p ${operator} 1`);
});

test("A.7.14: && goes left to right, and stops at a false operand", () => {
  are("(step(1) && step(0) && step(3)) == 0 && log == 10 \n (p && d) == 1 && sizeof(l && l) == 2");
  areNot("bad-operand :: s && 1 \n void-value :: 1 && nothing()");
});

test("A.7.15: || goes left to right, and stops at a true operand", () => {
  are("(step(0) || step(2) || step(3)) == 1 && log == 2 \n (pc || 0.) == 0");
  areNot("bad-operand :: 0 || u");
});

test("A.7.16: ?: evaluates one arm, and finds the arms a common type", () => {
  are(`(z ? step(1) : step(2)) == 2 && log == 2
    sizeof(1 ? c : d) == 8 && (1 ? c : n) > 0 && (i ? s : t).m == 7
    (i ? nothing() : nothing(), 1) && *(i ? p : 0) == 10 && (pc = i ? pv : p) == 0`);
  areNot(`bad-operand :: s ? 1 : 2
    type-mismatch :: i ? s : u
    type-mismatch :: i ? nothing() : 1
    type-mismatch :: i ? p : d
    loose-pointer :: i ? p : pc
    loose-pointer :: i ? p : 1
    lost-qualifier :: p = i ? p : pk
    lost-qualifier :: pk = i ? pw : pk
    void-value :: i = *(i ? p : pv)
    not-assignable :: i ? i : z = 1`);
});

test("A.7.17: assignment needs a modifiable lvalue, converts, and finds its place once", () => {
  are(`(c = 300) == 44 && sizeof(c = 1) == 1 && (i = d) == 2 && (t = s).m == 7
    (pv = p) && (p = pv) && (pk = p) && !(pc = 0L)
    (a[z++] += 5) == 15 && z == 1 && (i *= 1.5) == 3 && (i <<= 2) == 12 && (i %= 5) == 2 && *(p += 2) == 30`);
  areNot(`not-assignable :: k = 1
    not-assignable :: *pk += 1
    not-assignable :: fixed = fixed
    not-assignable :: twice = pf
    not-assignable :: *pu = *pu
    type-mismatch :: s = u
    type-mismatch :: i = s
    type-mismatch :: p = d
    loose-pointer :: i = p
    loose-pointer :: p = pc
    loose-pointer :: pf = nothing
    loose-pointer :: { const int **pp = &p; }
    lost-qualifier :: p = pw
    lost-qualifier :: pv = pk
    bad-operand :: p *= 2
    bad-operand :: i += p
    bad-operand :: d %= 2
    bad-operand :: s += 1
    old-assignment :: i =% 2`);
});

test("A.7.18: a comma finishes its left side first, and gives its right as a value", () => {
  are(
    "(i = 5, i + 1) == 6 && sizeof(d, c) == 1 && sizeof(0, a) == 2 && twice((i = 3, i + 2)) == 10",
  );
  areNot("not-assignable :: (z, i) = 1");
});

test("A.7.19: what a constant expression may hold, in a size, an initialiser and #if", () => {
  are(
    "sizeof sized == 9 && *q == 30 && *m == 7 && ratio == .75 && text[0] == 'b' && TESTED == 1",
    `enum { E = 2 }; char sized[(int)2.9 + 'b' - 'a' + E * sizeof(i++, twice(1)) + (1 ? 2 : 0)];
    int *q = &a[1] + 1, *m = &s.m; double ratio = 3 / 4.; void *any = 1 ? a : 0; char *text = "ab" + 1;
    #if E == 0 && 65536 * 2 > 0 && -1 > 0u && (1 || 1 / 0)
    #define TESTED 1
    #endif`,
  );
  areNot(`not-constant :: { int v[k]; }
    not-constant :: { int v[(1, 2)]; }
    not-constant :: { int v[i = 1]; }
    not-constant :: { int v[1.0]; }
    not-constant :: { int v[1.5 > 1]; }
    not-constant :: { enum { V = "a"[0] }; }
    not-constant :: { struct { int v : s.m; } v; }
    not-constant :: switch (i) case 1 / 0:
    not-constant :: { static int v = i; }
    not-constant :: { int v; static int *w = &v; }
    not-constant :: { static int *w = &a[i]; }
    bad-condition :: ¶#if sizeof(int)¶#endif¶
    bad-condition :: ¶#if (int)1¶#endif¶
    bad-condition :: ¶#if 1.0¶#endif¶`);
});
