/** Damaged programs never crash the compiler or the editor's features. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dialectNames } from "../../src/cc/dialects.ts";
import { targetNames } from "../../src/cc/targets.ts";
import { hasErrors } from "../../src/formats/diagnostic.ts";
import { completion } from "../../src/language/completion.ts";
import { cursorAt } from "../../src/language/cursor.ts";
import { fixesOn } from "../../src/language/fixes.ts";
import { hover } from "../../src/language/hover.ts";
import { definition, references } from "../../src/language/navigation.ts";
import { outline } from "../../src/language/outline.ts";
import { signatureHelp } from "../../src/language/signature.ts";
import { Workspace } from "../../src/language/workspace.ts";
import { ProjectHost } from "../../src/workbench/language/host.ts";
import { hostToolchain } from "../../src/workbench/toolchain/index.ts";
import { fuzzing } from "../support/fuzz.ts";
import { folderWith } from "../support/sixth.ts";
import { diagnose } from "./source.ts";

const PIECE = /\s*(?:\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|\w+|->|\S)/g;

const programs = Object.entries({ v6c: "v6", k77: "k77", c89: "c89" }).flatMap(
  ([name, dialect]) => {
    const folder = join(import.meta.dirname, "../cases", name);
    return readdirSync(folder)
      .filter((file) => file.endsWith(".c"))
      .map((file) => ({ dialect, pieces: readFileSync(join(folder, file), "utf8").match(PIECE) }));
  },
);

const oddities =
  String.raw`struct union enum typedef void const register static extern long double sizeof
  case default goto else do ... # ## = =- += ? : , ; ( ) [ ] { } * & . -> ++ " ' \ /* // L ??/ “ 0x 1e 09
  99999999999 1e99 '' '\x' #if #else #endif #define #include #line __LINE__ defined`.split(/\s+/);

/** Each change takes some pieces out, and puts in an oddity or another piece of the same program. */
const damaged = fc
  .record({
    program: fc.noBias(fc.nat(programs.length - 1)),
    other: fc.option(fc.constantFrom(...dialectNames), { freq: 2 }),
    changes: fc.array(
      fc.noBias(
        fc.tuple(
          fc.nat(),
          fc.nat(2),
          fc.oneof(fc.nat(), fc.nat(), fc.constantFrom("", ...oddities)),
        ),
      ),
      { minLength: 1, maxLength: 3 },
    ),
  })
  .map(({ program, other, changes }) => {
    const pieces = [...programs[program].pieces];
    for (const [at, lost, gained] of changes) {
      const piece =
        typeof gained === "number"
          ? pieces[gained % pieces.length]
          : gained.replace(/^#\w/, "\n$&");
      pieces.splice(at % pieces.length, lost, ` ${piece} `);
    }
    const dialect = (other ?? programs[program].dialect) as (typeof dialectNames)[number];
    return { dialect, source: pieces.join("") };
  });

test(
  "fuzz: every message is inside the file, and what has no error assembles",
  { timeout: 0 },
  () => {
    const property = fc.property(
      damaged,
      fc.constantFrom(...targetNames),
      ({ dialect, source }, target) => {
        const lines = source.split("\n");
        const overlay = (path) => (path === "t.c" ? source : undefined);
        const { bytes, diagnostics } = hostToolchain({ overlay }).object("t.c", { dialect });
        for (const { range, code } of [
          ...diagnostics,
          ...diagnose(dialect, source, { target, lint: true }),
        ]) {
          expect(code).not.toMatch(/^as-/);
          if (range?.file !== "t.c") continue;
          expect(range.column).toBeLessThanOrEqual(lines[range.line - 1].length + 1);
        }
        expect(bytes === undefined).toBe(hasErrors(diagnostics));
      },
    );
    fc.assert(property, fuzzing(150));
  },
);

test("fuzz: the editor's features answer anywhere in half-typed text", { timeout: 0 }, () => {
  const files = Object.fromEntries(dialectNames.map((std) => [`${std}.c`, { std }]));
  const root = folderWith({ "sixth.json": JSON.stringify({ files }) });
  const host = new ProjectHost([root], true);
  const property = fc.property(
    damaged,
    fc.noBias(fc.nat()),
    fc.boolean(),
    ({ dialect, source }, place, cut) => {
      const file = host.pathOf(host.uriOf(join(root, `${dialect}.c`)));
      const before = source.slice(0, place % source.length);
      const lines = before.split("\n");
      const workspace = new Workspace(host);
      workspace.edit(file, cut ? before : source);
      const cursor = cursorAt(workspace, file, {
        line: lines.length - 1,
        character: lines.at(-1).length,
      });
      const labels = completion(cursor, false).map(({ label }) => label);
      expect(new Set(labels).size).toBe(labels.length);
      expect(hover(cursor)?.range.line ?? cursor.line).toBe(cursor.line);
      expect(signatureHelp(cursor, true)?.activeParameter ?? 0).toBeGreaterThanOrEqual(0);
      const places = [
        ...definition(cursor),
        ...references(cursor, true),
        ...outline(cursor.model, file).map(({ range }) => range),
        ...fixesOn(workspace, file, [1, Infinity], []).flatMap(({ edits }) =>
          edits.map(({ range }) => range),
        ),
      ];
      expect(places.filter(({ line, endLine }) => line < 1 || endLine < line)).toEqual([]);
    },
  );
  fc.assert(property, fuzzing(120));
});
