import { describe, expect, test } from "vitest";
import { editing } from "./editor.ts";

async function completions(files, manifest?, context?) {
  const editor = await editing(typeof files === "string" ? { "a.c": files } : files, manifest);
  return (await editor.ask("completion", { context })).map(({ label }) => label);
}

async function hover(files, manifest?) {
  const editor = await editing(typeof files === "string" ? { "a.c": files } : files, manifest);
  return (await editor.ask("hover"))?.contents.value;
}

/** The signature, with its active parameter in braces. */
async function signature(files, manifest?) {
  const editor = await editing(typeof files === "string" ? { "a.c": files } : files, manifest);
  const help = await editor.ask("signatureHelp");
  if (!help) return help;
  const { label, parameters } = help.signatures[help.activeSignature];
  const [start, end] = parameters[help.activeParameter].label;
  return `${label.slice(0, start)}{${label.slice(start, end)}}${label.slice(end)}`;
}

const c89 = { std: "c89" };
const records =
  "struct point { int x, y; };\nstruct node { char tag; struct point at; struct node *next; };\n";

describe("completion", () => {
  test.each([
    ["p->‸", ["tag", "at", "next"]],
    ["p->next->at.‸\n\treturn(0);\n}", ["x", "y"]],
    ["if (p[1].ne‸", ["tag", "at", "next"]],
    ["f(p->at.‸)\n}", ["x", "y"]],
  ])("members after %j", async (typed, expected) => {
    expect(await completions(`${records}f(p)\nstruct node *p;\n{\n\t${typed}`)).toEqual(expected);
  });

  test("in v6 any member can follow an integer, and in c89 none", async () => {
    const source = `${records}int f() { int n; n->‸ }`;
    expect(await completions(source)).toEqual(["x", "y", "tag", "at", "next"]);
    expect(await completions(source, c89)).toEqual([]);
  });

  test("names in scope come first, and those out of it not at all", async () => {
    const source = "#define MAX 9\nint total;\nf() { int hidden; }\ng(count) { int here; he‸";
    const labels = await completions(source);
    expect(labels.slice(0, 4)).toEqual(["MAX", "count", "here", "total"]);
    expect(labels).not.toContain("hidden");
    expect(labels).not.toContain("he");
  });

  test("keywords and directives are the dialect's", async () => {
    expect(await completions("main() { ‸")).not.toContain("unsigned");
    expect(await completions("main() { ‸", c89)).toContain("unsigned");
    expect(await completions("#‸")).toEqual(["define", "include", "ifdef", "ifndef", "endif"]);
  });

  test("the functions of other files, in C and in assembler", async () => {
    const files = {
      "a.c": "main() { ‸ }",
      "b.c": "helper() { }",
      "c.s": ".globl _fast\n_fast: rts pc\n",
    };
    expect(await completions(files)).toEqual(expect.arrayContaining(["helper", "fast"]));
  });

  test("the dialect's own library", async () => {
    const offered = async (manifest?) =>
      (await completions("main() { ‸", manifest)).filter((label) => /^m?alloc$/.test(label));
    expect([await offered(), await offered(c89)]).toEqual([["alloc"], ["malloc"]]);
  });

  test("labels after goto, tags after struct, and headers after #include", async () => {
    expect(await completions("f() { a: ; }\ng() { goto ‸; done: ; }")).toEqual(["done"]);
    expect(await completions(`${records}struct ‸`)).toEqual(["point", "node"]);
    expect(await completions("#include <‸", c89)).toEqual(
      expect.arrayContaining(["stdio.h", "sys/stat.h"]),
    );
    expect(await completions({ "a.c": '#include "‸', "lib/t.h": "" })).toEqual(["lib/t.h"]);
  });

  test("nothing in a comment, a string or a number, or after '>'", async () => {
    for (const typed of ["/* a.‸", 'f("a.‸', "x = 1.‸"]) {
      expect(await completions(`${records}main() { ${typed}`)).toEqual([]);
    }
    const trigger = { triggerKind: 2, triggerCharacter: ">" };
    expect(await completions("main(n) { n >‸", undefined, trigger)).toEqual([]);
  });

  test("assembler offers the model's instructions, its labels and C's externals", async () => {
    const files = { "a.s": "loop: m‸\n", "b.c": "int total;\n" };
    const labels = await completions(files);
    expect(labels).toEqual(expect.arrayContaining(["mul", "jeq", ".globl", "loop", "_total"]));
    expect(labels).not.toContain("halt");
    const bare = await completions(files, { system: "bare", cpu: "11/05" });
    expect([bare.includes("mul"), bare.includes("halt")]).toEqual([false, true]);
  });
});

describe("hover", () => {
  test("a variable has its type, size, link name and comment", async () => {
    expect(await hover("long totals[10];\t/* one *per* day */\nmain() { tot‸als[")).toBe(
      "```c\nlong totals[10]\n```\n\nExternal variable, 40 bytes, link name `_totals`.\n\n" +
        "one \\*per\\* day",
    );
  });

  test("a member has its offset, and a bit field its bits", async () => {
    expect(await hover(`${records}f(p) struct node *p; { p->ne‸xt`)).toContain("2 bytes, offset 6");
    expect(await hover("struct { int a; int b:3; int ‸c:4; };")).toContain(
      "4 bits from bit 3, offset 2",
    );
  });

  test("a structure has its layout", async () => {
    const text = await hover(`${records}struct no‸de n;`);
    expect(text).toContain("\tstruct point at;\t/* at 2 */");
    expect(text).toContain("Type, 8 bytes.");
    expect(await hover("typedef struct { int x; } ‸cell;", c89)).toContain(
      "typedef struct {\n\tint x;\t/* at 0 */\n} cell",
    );
  });

  test("an old-style function has the parameters of its definition in another file", async () => {
    const files = {
      "a.c": "main() { sho‸w(1); }",
      "b.c": "/* Prints it. */\nchar *\nshow(s, n) char *s; { }",
    };
    const text = await hover(files);
    expect(text).toContain("char *show(char *s, int n)");
    expect(text).toContain("Prints it.");
  });

  test("macros, enumerators and numbers show their values", async () => {
    expect(await hover("#define TWICE(x) (x+x)\nint n TW‸ICE(2);")).toContain(
      "#define TWICE(x) (x+x)",
    );
    expect(await hover("enum { A = 7, ‸B };", c89)).toContain("B = 8");
    expect(await hover("int n 01‸77;")).toBe("127, octal 0177, hexadecimal 0x7f.");
    expect(await hover("/* 1‸2 */")).toBeUndefined();
  });

  test("a library function has its dialect's page of the manual, unless the project defines it", async () => {
    expect(await hover("main() { pri‸ntf(")).toContain("**printf**(3)");
    expect(await hover("#include <stdio.h>\nint main(void) { pri‸ntf(", c89)).toContain(
      "**printf**(3s)",
    );
    expect(await hover("main() { wr‸ite(")).toContain("**write**(2)");
    expect(await hover({ "a.s": "sys wr‸ite" })).toContain("**write**(2)");
    expect(await hover("write() { }\nmain() { wr‸ite(")).not.toContain("(2)");
    expect(await hover("main() { mal‸loc(")).toContain("V6 has alloc");
  });

  test("an opcode has its encoding, meaning, flags and models", async () => {
    const text = await hover({ "a.s": "\tso‸b r1,\n" });
    expect(text).toContain("`077000`, with reg in bits 8-6");
    expect(text).toContain("Subtract one from reg");
    expect(text).toContain("Not on the 11/05 or 11/20.");
    expect(await hover({ "a.s": "cl‸r r0" })).toContain("N cleared, Z set, V cleared, C cleared");
    expect(await hover({ "a.s": "j‸eq 1f" })).toContain("Assembled as `beq`");
    expect(await hover({ "a.s": "ha‸lt" }, { system: "bare" })).toContain("Stop the processor");
    expect(await hover({ "a.s": "sys wr‸ite" })).toContain("System call 4");
    expect(await hover({ "a.s": "rts pc / cl‸r" })).toBeUndefined();
  });

  test("a client without Markdown gets plain text", async () => {
    const editor = await editing({ "a.c": "char **‸p;" }, undefined, {});
    expect((await editor.ask("hover")).contents).toEqual({
      kind: "plaintext",
      value: "char **p\n\nExternal variable, 2 bytes, link name _p.",
    });
  });
});

describe("signature help", () => {
  const add = "add(a, ab) char *ab; { }\n";

  test.each([
    ["add(‸", "int add({int a}, char *ab)"],
    ['add(add(1, 2), ‸"', "int add(int a, {char *ab})"],
    ['add("a,b" /* , */ + (1, ‸', "int add({int a}, char *ab)"],
    ["if (add(1,\n\t\t(2 ‸", "int add(int a, {char *ab})"],
    ["x y z add(1, ‸", "int add(int a, {char *ab})"],
    ["add(1, 2); while (‸", null],
  ])("in %j", async (typed, expected) => {
    expect(await signature(`${add}main() {\n\t${typed}`)).toBe(expected);
  });

  test("a library function's comes from the manual, with no header", async () => {
    expect(await signature('main() { printf("%d", 1, ‸')).toBe("void printf(char *format, {...})");
  });

  test("prototypes, pointers to functions and macros", async () => {
    expect(await signature("void say(char *f, ...);\nint main(void) { say(0, 1, 2, ‸", c89)).toBe(
      "void say(char *f, {...})",
    );
    expect(await signature("int (*f)(long n);\nint main(void) { (*f)(‸", c89)).toBe(
      "int (*f)({long n})",
    );
    expect(await signature("#define MAX(a, b) a\nmain() { MAX(1, ‸")).toBe("MAX(a, {b})");
  });
});
