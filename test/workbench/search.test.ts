import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openWorkbench } from "../support/workbench.ts";

test("search finds whole words in saved files and in drafts", async () => {
  const { api } = await openWorkbench({ "a.c": "int n;\nint N, next;\n", "b.c": "n" });
  await api.call("drafts.put", { path: "b.c", text: "\n\n  n++;", base: "" });
  const { matches } = await api.call("search.find", { query: "n", wholeWord: true });
  expect(matches.map(({ path, line, column }) => `${path}:${line}:${column}`)).toEqual([
    "a.c:1:5",
    "a.c:2:5",
    "b.c:3:3",
  ]);
  await expect(api.call("search.find", { query: "(", regex: true })).rejects.toThrow("Invalid");
});

test("replace takes its text literally, keeps line ends, and leaves a way back", async () => {
  const { api, root } = await openWorkbench({ "a.s": "mov X.,r0\r\nmov Xy,r1\r\n", notes: "X." });
  const done = await api.call("search.replace", { query: "X.", replacement: "$&" });
  expect(done).toEqual({ files: 2, replacements: 2 });
  expect(readFileSync(join(root, "a.s"), "utf8")).toBe("mov $&,r0\r\nmov Xy,r1\r\n");
  const [{ id }] = await api.call("history.list");
  await api.call("history.restore", { id });
  expect(readFileSync(join(root, "notes"), "utf8")).toBe("X.");
});

test("a pattern that would take for ever holds nothing up, and can be cancelled", async () => {
  const { api, heard } = await openWorkbench({ "a.c": `${"a".repeat(60)}!` });
  const search = api.call("search.find", { query: "(a+)+$", regex: true }).catch((error) => error);
  await vi.waitUntil(() => heard("progress").length > 0, { timeout: 20_000 });
  await api.call("task.cancel", { task: heard("progress")[0].task });
  expect((await search).code).toBe("cancelled");
  expect((await api.call("search.find", { query: "!" })).matches).toHaveLength(1);
});
