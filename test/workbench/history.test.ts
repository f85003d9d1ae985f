import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { assemble } from "../../src/as/assemble.ts";
import { openDatabase } from "../../src/workbench/history/database.ts";
import { History } from "../../src/workbench/history/history.ts";
import { restoreSources } from "../../src/workbench/history/restore.ts";
import { folderWith } from "../support/sixth.ts";

const { object: executable, debug } = assemble([{ path: "a.s", text: "clr r0\n" }]);
const file = (path, text) => ({ path, bytes: new TextEncoder().encode(text) });

function buildOf(text, message?) {
  return {
    ok: message === undefined,
    name: "game",
    manifest: { args: ["-v"] },
    std: "v6",
    cpu: "11/45",
    system: "builtin",
    programs: message ? [] : [{ name: "game", executable, debug }],
    sources: [file("a.c", text), file("b.h", "shared")],
    data: [file("words", "abc")],
    diagnostics: message ? [{ severity: "error", code: "syntax", message }] : [],
    log: "compiled a.c\n",
    milliseconds: 3,
  };
}

function open(folder = folderWith()) {
  const warnings = [];
  const path = join(folder, "history.db");
  const history = new History(path, (text) => warnings.push(text));
  onTestFinished(() => history.close());
  const ids = (query?) => history.list(query).map(({ id }) => id);
  return { history, warnings, path, folder, ids };
}

function inspect(path, query) {
  const database = openDatabase(path);
  onTestFinished(() => void database.close());
  return database.prepare(query).pluck().get();
}

test("a build comes back exactly as it was recorded, a failed one too", () => {
  const { history } = open();
  const builds = [buildOf("good"), buildOf("bad", "expected ';'")];
  expect(builds.map((build) => history.load(history.record(build)))).toEqual(builds);
  expect(history.list()).toMatchObject([
    { id: 2, ok: false, errors: 1, programs: [] },
    { id: 1, ok: true, programs: [{ name: "game", text: 2, data: 0, bss: 0 }] },
  ]);
});

test("content is stored once, and pruning frees only what nothing else uses", () => {
  const { history, path, ids } = open();
  for (const text of ["1", "2", "3", "3"]) history.record(buildOf(text));
  history.record(buildOf("5", "oops"));
  const contents = () => inspect(path, "SELECT count(*) FROM contents");
  expect(contents()).toBe(4 + 4);
  history.label(1, { pinned: true });
  expect(history.prune(1)).toBe(2);
  expect(ids()).toEqual([5, 4, 1]);
  expect(contents()).toBe(3 + 4);
  expect(history.load(1)).toEqual(buildOf("1"));
});

test("search looks in names, messages and sources, and takes its text as text", () => {
  const { history, ids } = open();
  history.record(buildOf("int Score;"));
  history.record(buildOf("100%", "undefined name"));
  history.label(history.record(buildOf("")), { name: "it's'; DROP TABLE builds" });
  const found = ["score", "UNDEFINED", "%", "'; drop", "b.h", "severity"].map((search) =>
    ids({ search }),
  );
  expect(found).toEqual([[1], [2], [2], [3], [3, 2, 1], []]);
  expect(ids({ before: 3, limit: 1 })).toEqual([2]);
});

test("a restore first saves the present sources, and can itself be undone", () => {
  const { history } = open();
  const root = folderWith({ "a.c": "new", "extra.c": "later", "notes.txt": "mine" });
  const checkpoint = restoreSources(history, root, history.record(buildOf("old")));
  expect(readdirSync(root).sort()).toEqual(["a.c", "b.h", "notes.txt"]);
  expect(readFileSync(join(root, "a.c"), "utf8")).toBe("old");
  restoreSources(history, root, checkpoint);
  expect(["a.c", "extra.c"].map((name) => readFileSync(join(root, name), "utf8"))).toEqual([
    "new",
    "later",
  ]);
  expect(history.lastGood()).toBe(1);
});

test("a history that came with a project cannot write outside it", () => {
  const { history } = open();
  const root = folderWith();
  const id = history.record({ ...buildOf(""), sources: [file("../planted.c", "")] });
  expect(() => restoreSources(history, root, id)).toThrow("outside the project");
  expect(existsSync(join(root, "../planted.c"))).toBe(false);
});

test.each([
  ["not a database", () => Buffer.from("not a database, but long enough to be taken for one")],
  ["cut short", (bytes) => bytes.subarray(0, 6000)],
  ["overwritten in the middle", (bytes) => Buffer.from(bytes).fill(0xa5, 4096)],
])("a history.db that is %s is set aside whole, and a new one begins", (_, damage) => {
  const { history, path, folder, warnings, ids } = open();
  history.record(buildOf("lost"));
  history.close();
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  history.record(buildOf("new"));
  expect(ids()).toEqual([1]);
  const aside = readdirSync(folder).find((name) => /damaged.*Z$/.test(name));
  expect(readFileSync(join(folder, aside)).equals(damaged)).toBe(true);
  expect(warnings).toEqual([expect.stringContaining(aside)]);
});

test("a history.db from a newer version is refused and keeps every byte", () => {
  const { history, path } = open();
  const database = openDatabase(path);
  database.pragma("user_version = 2");
  database.close();
  const before = readFileSync(path);
  expect(() => history.record(buildOf(""))).toThrow("written by a newer Sixth");
  expect(readFileSync(path).equals(before)).toBe(true);
});
