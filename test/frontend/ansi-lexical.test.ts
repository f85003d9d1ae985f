/** ANSI C's lexical rules, by the sections of its reference manual. */
import { expect, test } from "vitest";
import { holds } from "./facts.ts";
import { codes, refuses } from "./source.ts";

const r = String.raw;
const inMain = (text) => `int i; char *s; double d; int main(void) { ${text} }`;

test("A.2: trigraphs and continued lines come before tokens", () => {
  holds(
    "c89",
    "??=define TWO 2\nint sp\\\nlit??(TWO??) = ??<1, 2??>;",
    `split[1] == 2 \n sizeof "??/n" == 2`,
  );
});

test("A.2.1: every kind of white space parts tokens, and the longest token wins", () => {
  holds("c89", "int\va\f=\t5,/**/b = 2;", "a+++b == 7 && a == 6 \n (a=-b) == -2 \n b<<1>3");
  refuses(
    "c89",
    "syntax :: i + = 1; \n bad-number :: i = 0xe+1; \n stray-character :: i = @;",
    inMain,
  );
});

test("A.2.2: comments do not nest, and are not seen inside quotes", () => {
  holds("c89", "", `8 /* /* */ //**/ 2 == 4 \n sizeof "/*" == 3 && '/*' != 0`);
  refuses("c89", "unclosed-comment :: int a; /*/");
});

test("A.2.3: long names stay distinct, in macros and externals too, and case counts", () => {
  const stem = "a_name_of_more_than_thirty_one_characters";
  const names = `#define M${stem}1 1\n#define M${stem}2 2\nint ${stem}1 = 1, ${stem}2 = 2, _a = 3, _A;`;
  holds("c89", names, `M${stem}1 != M${stem}2 \n ${stem}1 != ${stem}2 \n _a != _A`);
});

test("A.2.4: thirty-two words are reserved, and entry, asm and fortran are not", () => {
  const reserved = `auto break case char const continue default do double else enum extern float for goto
    if int long register return short signed sizeof static struct switch typedef union unsigned void
    volatile while`;
  for (const word of reserved.split(/\s+/)) {
    expect.soft(codes("c89", `int *${word} = 0;`), word).toContain("syntax");
  }
  holds(
    "c89",
    "int entry = 1, asm = 2, fortran = 3, inline = 4;",
    "entry + asm + fortran + inline == 10",
  );
});

test("A.2.5.1: an integer constant takes the first type in its list that holds it", () => {
  holds(
    "c89",
    "#define IS(x, size, sign) (sizeof(x) == size && ((x) * 0 - 1 < 0) == sign)",
    `017 == 15 && 0xfF == 255 && 0XA == 10
    IS(32767, 2, 1) && IS(32768, 4, 1) && IS(2147483648, 4, 0)
    IS(077777, 2, 1) && IS(0x8000, 2, 0) && IS(0200000, 4, 1) && IS(0x80000000, 4, 0)
    IS(1u, 2, 0) && IS(65536U, 4, 0) && IS(1l, 4, 1) && IS(2147483648L, 4, 0)
    IS(1UL, 4, 0) && IS(1lu, 4, 0)`,
  );
  refuses(
    "c89",
    `octal-8-9 :: i = 09;
    bad-number :: i = 0xg;
    bad-number :: i = 1ulu;
    bad-number :: i = 1f;
    constant-range :: i = 4294967296;`,
    inMain,
  );
});

test("A.2.5.2: escapes, sign extension, and wide and multiple characters", () => {
  holds(
    "c89",
    "#include <stddef.h>",
    r`'\n' == 10 && '\t' == 9 && '\v' == 11 && '\b' == 8 && '\r' == 13 && '\f' == 12 && '\a' == 7
    '\\' == 92 && '\?' == 63 && '\'' == 39 && '\"' == 34 && '"' == 34
    '\0' == 0 && '\18' == 1 + 256 * '8' && '\x41' == 'A' && '\x0000041' == 'A'
    '\377' == -1 && '\x80' == -128 && sizeof 'a' == sizeof(int)
    L'a' == 97 && L'\x1234' == 0x1234 && L'\377' == 255 && sizeof L'a' == sizeof(wchar_t)`,
  );
  refuses("c89", r`bad-escape :: i = '\x100';${"\n"}bad-escape :: i = '\400';`, inMain);
  refuses("c89", "unclosed-quote :: i = 'a;¶ \n empty-character :: i = '';", inMain);
  expect(codes("c89", r`int a = '\q', b = 'abc';`)).toEqual(["unknown-escape", "long-character"]);
});

test("A.2.5.3: the parts of a floating constant, and the type that its suffix gives", () => {
  holds(
    "c89",
    "",
    `1. == 1 && .5 == 5e-1 && 1E+2 == 100 && 09.5 == 9.5
    sizeof 1.f == 4 && sizeof 1e1F == 4 && sizeof 1. == 8 && sizeof 1.l == sizeof(long double)
    .1f != .1 && .1L == .1`,
  );
  refuses(
    "c89",
    "bad-number :: d = 1.0e; \n bad-number :: d = 1.0fl; \n bad-number :: d = 1.2.3; \n bad-number :: d = 1.0u;",
    inMain,
  );
});

test("A.2.5.4: an enumerator is a constant of type int", () => {
  holds(
    "c89",
    "enum { A = -1, B, C = 'c' }; char t[C];",
    "A < B && B == 0 && sizeof A == 2 && sizeof t == 99",
  );
  refuses(
    "c89",
    "not-assignable :: enum { A }; void f(void) { A = 1; } \n no-address :: enum { A }; int *p = &A;",
  );
});

test("A.2.6: strings are static arrays, joined after their escapes are read, and may be wide", () => {
  holds(
    "c89",
    '#include <stddef.h>\nchar *kept(void) { return "x"; } wchar_t w[] = L"a" L"b";',
    r`sizeof "ab" "cd" == 5 && "\x4" "1"[1] == '1' && "\1" "2"[0] == 1 && ""[0] == 0
    kept() == kept() && *kept() == 'x'
    sizeof w == 3 * sizeof(wchar_t) && w[1] == L'b' && L"\x1234"[0] == 0x1234`,
  );
  refuses(
    "c89",
    `unclosed-quote :: s = "a;¶ \n bad-string :: s = "a" L"b"; \n loose-pointer :: s = L"a";`,
    inMain,
  );
});
