/** Sources as people save and paste them, and sources past the limits. */
import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { limits } from "../../src/cc/limits.ts";
import { hostToolchain } from "../../src/workbench/toolchain/index.ts";
import { folderWith, sixth } from "../support/sixth.ts";
import { applyFix, errors } from "./source.ts";

function object(bytes, dialect) {
  const overlay = (path) => (path === "t.c" ? bytes : undefined);
  return hostToolchain({ overlay }).object("t.c", { dialect });
}

describe("a file that was saved another way", () => {
  const clean = '#define N 1\n/* café */\nchar *s;\nmain()\n{\n\ts = "a\\\nb";\n\treturn(N);\n}\n';
  const wide = (text) => Buffer.from(text, "utf16le");

  test.each<[string, string | Uint8Array]>([
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", wide(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["UTF-16 with no mark", wide(clean)],
    ["big-endian UTF-16", wide(`\ufeff${clean}`).swap16()],
    ["Latin-1", Buffer.from(clean, "latin1")],
    ["form feeds", clean.replace("main", "\f\nmain").replace("N 1", "N 1\f")],
    ["a final Ctrl-Z", `${clean}\x1a`],
    ["a Ctrl-Z and a new line", `${clean}\x1a\r\n`],
    ["NUL padding", clean.padEnd(512, "\0")],
    ["a page break first", `\f\n${clean}`],
    ["no last new line", clean.trimEnd()],
    ["blanks at the ends of lines", clean.replaceAll("\n", " \t\n")],
  ])("with %s gives the same object", (_how, saved) => {
    for (const dialect of ["v6", "c89"]) {
      const { bytes, diagnostics } = object(saved, dialect);
      expect(diagnostics).toEqual([]);
      expect(bytes).toEqual(object(clean, dialect).bytes);
    }
  });

  test("with a tape's leader, and NULs after each line, gives the same object", () => {
    const padded = `\0\0\0${clean.replaceAll("\n", "\r\n\0\0")}`;
    expect(object(padded, "v6").bytes).toEqual(object(clean, "v6").bytes);
  });

  test.each<[string, string | Uint8Array]>([
    ["rich text", `{\\rtf1\\ansi ${clean}}`],
    ["a web page", `<!DOCTYPE html>\n<pre>${clean}</pre>`],
    ["compressed", gzipSync(clean)],
    ["parity bit", Buffer.from(clean, "latin1").map((byte) => byte | 0o200)],
    ["UTF-32", new Uint8Array(Uint32Array.from(`\ufeff${clean}`, (c) => c.charCodeAt(0)).buffer)],
    ["an object", object(clean, "v6").bytes],
  ])("gets one message that says '%s', from cc and as alike", (what, saved) => {
    for (const path of ["t.c", "t.s"]) {
      const { diagnostics } = hostToolchain({ overlay: () => saved }).object(path);
      expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(what)]);
    }
  });

  test("with a header's name in capitals has a fix", () => {
    const source = "#include <STDIO.H>\n";
    const overlay = (path) => (path === "t.c" ? source : undefined);
    const { diagnostics } = hostToolchain({ overlay }).object("t.c", { dialect: "c89" });
    const ignoresCase = existsSync(import.meta.filename.toUpperCase());
    expect(diagnostics.map(({ fixes }) => applyFix(source, fixes[0]))).toEqual(
      ignoresCase ? [] : ["#include <stdio.h>\n"],
    );
  });

  test("with Windows-1252's quotes has them named", () => {
    const { diagnostics } = object(Buffer.from("char *s \x93a\x94;", "latin1"), "v6");
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining("curly double quote"),
    ]);
  });
});

test.each([
  ["a curly double quote", "g(“a”);", 'g("a");'],
  ["a curly double quote", 'g("a”);', 'g("a");'],
  ["a curly single quote", "g(‘a’);", "g('a');"],
  ["a no-break space", "\u00a0\u00a0g(1);", "  g(1);"],
  ["an en dash", "g(p–>m);", "g(p->m);"],
  ["an em dash", "p—;", "p--;"],
  ["a typographic minus sign", "g(−1);", "g(-1);"],
  ["a full-width character", "g(1，2);", "g(1,2);"],
  ["a ligature", "ﬂush();", "flush();"],
  ["an invisible character", "g(\u200b1);", "g(1);"],
])("%s, in %j, is named and has a fix", (name, pasted, meant) => {
  const around = (text) => `struct s { int m; } *p; f() { ${text} }`;
  const found = errors("k77", around(pasted));
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
  expect(applyFix(around(pasted), found[0].fixes[0])).toBe(around(meant));
});

describe("limits", () => {
  const nest = (open, inside, close, depth) => open.repeat(depth) + inside + close.repeat(depth);
  const doubling = (body) =>
    Array.from({ length: 40 }, (_, n) => `#define M${n + 1} ${body(`M${n}`)}\n`).join("");

  /** One process for all the files, in a heap that growth without bound would burst. */
  function compileAll(files, ...flags) {
    const env = { NODE_OPTIONS: "--max-old-space-size=700" };
    const names = Object.keys(files).filter((name) => name.endsWith(".c"));
    return sixth(["cc", "--std=c89", "-w", "-c", ...flags, ...names], {
      cwd: folderWith(files),
      env,
    });
  }

  test("each is refused with its figure, under a cap on memory", () => {
    const past = {
      "size.c": [" ".repeat(limits.sourceSize + 1), "16,000,000 characters"],
      "tokens.c": [`#if 0\n${"a\n".repeat(limits.tokens)}#endif\n`, "2,500,000 tokens"],
      "string.c": [`char *s = "${"a".repeat(300_000)}";`, "262,144 characters"],
      "self.c": ['#include "self.c"\n', "more than 64 deep"],
      "many.c": ['#include "empty.h"\n'.repeat(10_001), "10,000 #includes"],
      "macros.c": [`${doubling((name) => `${name} ${name}`)}M40`, "2,000,000 tokens"],
      "text.c": [
        `#define J(a) a##a\n#define D(a) J(a)\n${nest("D(", "x", ")", 40)}`,
        "4,000,000 characters",
      ],
      "calls.c": [`#define F(a) a\n${nest("F(", "x", ")", 300)}`, "more than 200 deep"],
      "brackets.c": [`int a = ${nest("(", "1", ")", 100_000)};`, "256 brackets"],
      "blocks.c": [`void f(void) ${nest("{", "", "}", 100_000)}`, "512 statements"],
      "chain.c": [`int f(int a) { return a${"+a".repeat(100_000)}; }`, "1024 operators"],
      "less.c": [`int f(int a) { return a${"<a".repeat(1000)}; }`, "256 brackets"],
      "condition.c": [`#if ${"!".repeat(100_000)}1\n#endif\n`, "nested too deeply"],
      "type.c": [`int ${"*".repeat(300)}p;`, "256 derivations"],
      "errors.c": [`void f(void) { ${"break;\n".repeat(100_000)} }`, "1,000 errors"],
    };
    const files = Object.fromEntries(Object.entries(past).map(([name, [text]]) => [name, text]));
    const { status, stderr } = compileAll({ ...files, "empty.h": "" });
    const lines = stderr
      .split("\n")
      .filter((line) => /error: .*\[(limit|bad-condition)]$/.test(line));
    expect(status).toBe(1);
    expect(lines).toEqual(Object.values(past).map(([, figure]) => expect.stringContaining(figure)));
  });

  test("a device is not read", () => {
    const { diagnostics } = object('#include "/dev/zero"\n', "c89");
    expect(diagnostics.map(({ code }) => code)).toEqual(["missing-file"]);
  });

  test("nesting just below them compiles, optimised too", () => {
    const files = {
      "brackets.c": `int f(int a) { return ${nest("(", "a", ")", 250)}; }`,
      "calls.c": `int f(int a) { return ${nest("f(", "a", ")", 250)}; }`,
      "chain.c": `int f(int a) { return a${"+a".repeat(1000)}; }`,
      "tests.c": `int f(int a) { return a${"&&a".repeat(1000)}; }`,
      "less.c": `int f(int a) { return a${"<a".repeat(250)}; }`,
      "else.c": `int f(int a) { ${"if (a--) a++; else ".repeat(500)} return a; }`,
    };
    expect(compileAll(files, "-O")).toMatchObject({ status: 0, stderr: "" });
  });
});
