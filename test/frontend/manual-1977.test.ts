/** The reference manual of May 1977, by section. */
import { expect, test } from "vitest";
import { holds } from "./facts.ts";
import { codes, refuses } from "./source.ts";

const r = String.raw;
const inMain = (text) => `int i, *p; char *s; double d; main() { ${text} }`;

test("2: blanks and comments only part tokens, and the longest token wins", () => {
  holds("k77", "int/**/a = 5, b\n=\t2;", "a+++b == 7 && a == 6 \n a---b == 4 \n (a =- b) == 3");
  refuses("k77", "syntax :: i = 1 2; \n syntax :: i = i < < 1;", inMain);
});

test("2.1: a comment ends at the first closer", () => {
  holds("k77", "", `1 /* /* */ + 1 == 2 \n sizeof "/* */" == 6`);
  refuses("k77", "unclosed-comment :: int a; /* open \n line-comment :: int a; // later");
});

test("2.2: a name has two cases and eight characters that count, seven if it is external", () => {
  const names =
    "int _, a = 1, A = 2; static abcdefg1 = 3, abcdefg2 = 4; int shared_1 = 5; extern shared_2;";
  holds(
    "k77",
    names,
    "_ == 0 && a != A \n abcdefg1 != abcdefg2 \n abcdefg1_more == 3 \n shared_2 == 5",
  );
  refuses(
    "k77",
    `redeclared :: f() { int abcdefgh1, abcdefgh2; }
    redeclared :: abcdefg1() { } abcdefg2() { }
    redeclared :: struct s { int abcdefgh1, abcdefgh2; };
    redeclared :: f() { abcdefgh1: abcdefgh2: ; }
    syntax :: int 1a;
    stray-character :: int a$;`,
  );
});

test("2.3: the keywords, with entry among them, are reserved, and no other word is", () => {
  const reserved = `int char float double struct union long short unsigned auto extern register typedef
    static goto return sizeof break continue if else for do while switch case default entry`;
  for (const word of reserved.split(/\s+/)) {
    expect.soft(codes("k77", `struct s { int *${word}; };`), word).toContain("syntax");
  }
  const free = "int void = 1, enum = 2, const = 3, signed = 4, volatile = 5, asm = 6, fortran = 7;";
  holds("k77", free, "void * enum + const * signed + (volatile) + asm + fortran == 32");
});

test("2.4.1: integer constants in three bases, and when they are long", () => {
  holds(
    "k77",
    "",
    `010 == 8 && 08 == 8 && 019 == 17 && 0x1F == 31 && 0Xab == 171
    sizeof 32767 == 2 && sizeof 32768 == 4 && 40000 > 0
    sizeof 0177777 == 2 && 0177777 < 0 && sizeof 0200000 == 4
    sizeof 0xffff == 2 && 0x8000 < 0 && sizeof 0x10000 == 4
    0xe+1 == 15`,
  );
  refuses("k77", "bad-number :: i = 0x; \n bad-number :: i = 12ab;", inMain);
});

test("2.4.2: l or L makes any integer constant long, and there is no other suffix", () => {
  holds("k77", "", "sizeof 1l == 4 && sizeof 01L == 4 && sizeof 0x1L == 4 \n 0177777L == 65535");
  refuses("k77", "unsigned-constant :: i = 1u; \n bad-number :: i = 1LL;", inMain);
});

test("2.4.3: escapes, the backslash that vanishes, and two characters at most", () => {
  holds(
    "k77",
    "",
    r`'\b' == 8 && '\n' == 10 && '\r' == 13 && '\t' == 9 && '\f' == 12
    '\\' == 92 && '\'' == 39 && '\0' == 0 && '\7' == 7 && '\12' == 10 && '\101' == 'A'
    '\q' == 'q' && '\v' == 'v' && '\a' == 'a' && '\8' == '8'
    'ab' == 'a' + 256 * 'b' && '\1012' == 'A2' && sizeof 'a' == 2`,
  );
  refuses(
    "k77",
    r`long-character :: i = 'abc';
    long-character :: i = '\x41';
    empty-character :: i = '';
    unclosed-quote :: i = 'a;¶
    wide-constant :: i = L'a';`,
    inMain,
  );
});

test("2.4.4: a floating constant may lack some of its parts, and is always double", () => {
  holds(
    "k77",
    "",
    "1. == 1 && .5 == 0.5 && 1e2 == 100 && 25E-2 == .25 && 1.e+1 == 10 \n sizeof 1. == 8",
  );
  refuses(
    "k77",
    "bad-number :: d = 1e; \n syntax :: d = .e1; \n floating-suffix :: d = 1.0L;",
    inMain,
  );
});

test("2.5: strings are static arrays with a null, distinct, writable and continued by a backslash", () => {
  holds(
    "k77",
    'char *a = "same", *b = "same"; char *kept() { return("x"); }',
    r`sizeof "abc" == 4 && "abc"[3] == 0 && "\""[0] == 34 && sizeof "a\0b" == 4
    a != b && (*a = 'g') && *b == 's'
    (*kept() = 'y') && *kept() == 'y'
    sizeof "a\¶b" == 3`,
  );
  refuses("k77", `unclosed-quote :: s = "a;¶ \n string-joining :: s = "a" "b";`, inMain);
});

test("2.6: the PDP-11's sizes and range", () => {
  holds(
    "k77",
    "",
    `sizeof(char) == 1 && sizeof(int) == 2 && sizeof(short) == 2 && sizeof(long) == 4
    sizeof(float) == 4 && sizeof(double) == 8 && 1e38 > 1e37 && 1e-38 > 0 && 'A' == 65`,
  );
  expect(codes("k77", "double d = 1e39;")).toEqual(["constant-range"]);
});

test("4: the four storage classes", () => {
  const functions = `int total;
    count() { static n; return(++n); }
    depth(n) { auto mine = n; register r = n; if (n) depth(n - 1); return(mine + r); }
    inner() { extern total; { int total = 9; } return(total++); }`;
  holds(
    "k77",
    functions,
    "count() == 1 && count() == 2 \n depth(3) == 6 \n inner() == 0 && total == 1",
  );
  refuses("k77", "undeclared :: f() { { int n; } n = 1; } \n bad-storage-class :: register r;");
});

test("4: unsigned is modulo 65536, has one size, and types derive from one another", () => {
  const types =
    "unsigned u; short int h = -1; long int l; union { int i; char c[2]; } v; int (*t[2])();";
  holds(
    "k77",
    types,
    "--u == 65535 && u + 1 == 0 \n h < 0 && sizeof l == 4 \n sizeof v == 2 && sizeof t == 4",
  );
  refuses(
    "k77",
    `unsigned-sizes :: unsigned long a;
    unsigned-sizes :: short unsigned int a;
    unsigned-sizes :: unsigned char a;
    bad-specifiers :: unsigned float a;
    bad-specifiers :: short long a;
    long-double :: long double a;
    bad-array :: int a[2]();
    bad-result :: int f()[2];`,
  );
});

test("5: only an lvalue can be assigned to", () => {
  holds("k77", "int i, *p = &i;", "(*p = 3) && i == 3 \n ((i) = 4) && *p == 4");
  refuses(
    "k77",
    `not-assignable :: 1 = i;
    not-assignable :: i + 1 =+ 2;
    not-assignable :: main() = 1;
    not-assignable :: (char) i = 1;
    not-assignable :: i++ = 1;
    no-address :: p = &(i + 1);`,
    inMain,
  );
});

test("6.1: char and short extend their signs, and longer integers lose their left ends", () => {
  holds(
    "k77",
    "char c; short h = -2; int i; long l = 0x12345681;",
    r`(c = 200) == -56 && '\377' == -1 && '\177' == 127
    h + 0L == -2 && (i = l) == 0x5681 && (c = l) == -127`,
  );
});

test("6.2: floats are worked in double, and rounded when they are stored", () => {
  holds(
    "k77",
    "float f = 16777216, one = 1, g;",
    `sizeof(f + one) == 8 && sizeof -f == 8 && f + one - f == 1
    (g = 16777217.5) == 16777218 && (g = 16777216.5) == 16777216`,
  );
});

test("6.3: floating values are cut towards zero, and integers lose what a float cannot hold", () => {
  const variables = "double d = -2.7; int i; float f; long l = 16777219;";
  holds("k77", variables, "(i = d) == -2 && (i = -d) == 2 \n (d = l) == l && (f = l) != l");
});

test("6.4: an int or a long is scaled for a pointer, and like pointers subtract to an integer", () => {
  const variables = "long a[5], *p = a, n = 3;";
  holds(
    "k77",
    variables,
    "p + n == &a[3] && 2 + p == &a[2] && &a[4] - n == &a[1] \n p - &a[4] == -4",
  );
  refuses(
    "k77",
    "bad-operand :: p + p; \n bad-operand :: p + d; \n bad-operand :: i - p; \n loose-pointer :: p - s;",
    inMain,
  );
});

test("6.5: an int meets an unsigned as unsigned, which becomes long with zeros", () => {
  holds(
    "k77",
    "unsigned u = 1; int i = -2; long l;",
    "i > u && i / u == 65534 \n (l = i * u) == 65534",
  );
});

test("6.6: double outranks long, long unsigned, and unsigned int", () => {
  holds(
    "k77",
    "char c = -1; short h = 1; unsigned u = 65535; long l = -1; float f = .5;",
    `sizeof(c + c) == 2 && sizeof(h * c) == 2 && c * h < 0
    sizeof(f + l) == 8 && f + l == -.5
    sizeof(l + u) == 4 && l < u && l + u == 65534
    c == u && sizeof(c + u) == 2`,
  );
});
