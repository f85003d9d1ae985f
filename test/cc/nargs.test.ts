import { expect, test } from "vitest";
import { runC, runExecutable } from "../support/guest.ts";
import { toolchainWith } from "./support/bare.ts";

test.each([{}, { optimise: true }, { magic: 0o411 } as const])(
  "nargs counts words, with %j",
  (build) => {
    const source = `count() { return (nargs()); }
    late(n) { count(1, 2, 3, 4, 5); return (nargs()); }
    main() { int (*p)(); p = count;
      printf("%d %d %d %d ", count(), count(7), count(1, count(1, 2, 3)), count(1.0));
      printf("%d %d", late(1, 2), (*p)(1, 2, 3)); }`;
    expect(runC(source, { build }).stdout).toBe("0 1 2 4 2 3");
  },
);

test("a call from another file is not counted, and gets a warning", () => {
  const { executable, diagnostics } = toolchainWith({
    "a.c": "count() { return (nargs()); } near() { return (count(1, 2)); }",
    "b.c": 'main() { printf("%d ", near()); printf("%d", count(1)); }',
  }).program(["a.c", "b.c"]);
  expect(diagnostics).toMatchObject([{ code: "call-mismatch", range: { file: "b.c" } }]);
  expect(runExecutable(executable).stdout).toBe("2 -1");
});
