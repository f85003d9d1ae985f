import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Client, launch, stoppedAt } from "../support/dap.ts";
import { folderWith } from "../support/sixth.ts";
import { factorial, oddPointer, reader, squares } from "./programs.ts";

test("a breakpoint on a line with no code moves to the next that has some", async () => {
  const client = await launch(squares);
  const [heading, declaration] = await client.breakAt(["square(n)", "int i;"]);
  expect(heading).toMatchObject({ verified: true, line: client.lineOf("product = n") });
  expect(declaration).toMatchObject({ verified: true, line: client.lineOf("total = 0") });
  expect((await client.go("configurationDone")).hitBreakpointIds).toEqual([declaration.id]);
});

test("a breakpoint that cannot be placed says why", async () => {
  const client = await launch(squares);
  const set = async (file: string, breakpoint: object) => {
    const source = { path: join(client.folder, file) };
    return (await client.request("setBreakpoints", { source, breakpoints: [breakpoint] }))
      .breakpoints[0];
  };
  expect(await set("a.c", { line: 900 })).toMatchObject({
    verified: false,
    message: expect.stringMatching(/no code at/),
  });
  expect((await set("b.c", { line: 1 })).message).toMatch(/no code from this file/);
  expect((await set("a.c", { line: 7, hitCondition: "often" })).message).toMatch(/not a hit count/);
  appendFileSync(join(client.folder, "a.c"), "\n");
  expect((await set("a.c", { line: 7 })).message).toMatch(/changed since it was built/);
});

test("breakpoints and configurationDone may come before launch", async () => {
  const client = new Client(folderWith({ "a.c": squares }));
  await client.request("initialize");
  const [{ id, verified }] = await client.breakAt(["printf"]);
  await client.request("configurationDone");
  const outcome = await client.go("launch", { program: join(client.folder, "a.c") });
  expect([verified, outcome.hitBreakpointIds]).toEqual([false, [id]]);
  const changed = client.events.find(({ event }) => event === "breakpoint");
  expect(changed?.body.breakpoint).toMatchObject({ id, verified: true });
});

test.each([
  [{ condition: "n > 2 && n != 4" }, ["3", "5"]],
  [{ hitCondition: "2" }, ["2"]],
  [{ hitCondition: ">= 4" }, ["4", "5"]],
  [{ hitCondition: "%2" }, ["2", "4"]],
  [{ condition: "n > 1", hitCondition: "3" }, ["4"]],
])("%j stops where n is %j", async (conditions, expected) => {
  const client = await launch(squares);
  await client.breakAt([{ at: "product = n", ...conditions }]);
  const seen = [];
  for (let go = "configurationDone"; (await client.go(go)).reason !== "exited"; go = "continue") {
    seen.push(await client.evaluate("n"));
  }
  expect(seen).toEqual(expected);
});

test("a condition that is wrong, or would assign, stops and says so", async () => {
  const client = await launch(squares);
  await client.breakAt([{ at: "product = n", condition: "n = 3" }]);
  expect((await client.go("configurationDone")).description).toMatch(
    /"n = 3" failed: .*may not assign/,
  );
  expect(await client.evaluate("n")).toBe("1");
});

test("a log message prints and does not stop", async () => {
  const client = await launch(squares);
  await client.breakAt([
    { at: "return (product)", condition: "n < 3", logMessage: "{n} gives {product}" },
  ]);
  expect((await client.go("configurationDone")).reason).toBe("exited");
  expect(client.output("console")).toBe("1 gives 1\n2 gives 4\n");
});

test("function breakpoints find the program's functions and the library's", async () => {
  const client = await launch(squares);
  const breakpoints = ["square", "putchar", "cube"].map((name) => ({ name }));
  const set = await client.request("setFunctionBreakpoints", { breakpoints });
  expect(set.breakpoints.map((each: { verified: boolean }) => each.verified)).toEqual([
    true,
    true,
    false,
  ]);
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "function breakpoint",
    in: "square",
  });
  expect((await client.go("continue")).in).toBe("putchar");
  expect((await client.stack()).at(-1)).toBe("main");
});

test("an instruction breakpoint stops at its address", async () => {
  const client = await stoppedAt(squares, "product = n");
  const [{ instructionPointerReference: instructionReference }] = await client.frames();
  await client.request("setInstructionBreakpoints", { breakpoints: [{ instructionReference }] });
  expect((await client.go("continue")).reason).toBe("instruction breakpoint");
  expect(await client.evaluate("n")).toBe("2");
});

test("a watchpoint set before the start stops after a write that meets its condition", async () => {
  const client = await launch(squares);
  await client.watch("total", { condition: "total > 10" });
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "data breakpoint",
    description: "total was written",
  });
  expect(await client.evaluate("total")).toBe("14");
});

test("a read watchpoint ignores writes", async () => {
  const client = await stoppedAt(squares, "product = n");
  await client.watch("product", { accessType: "read" });
  expect((await client.go("continue")).description).toBe("product was read");
  expect(await client.evaluate("$r0")).toBe("1");
});

test("a watched automatic is not confused with what uses its place later", async () => {
  const client = await stoppedAt(squares, "return (product)");
  await client.watch("product");
  await client.go("continue");
  expect(await client.values("Locals")).toEqual({ n: "2", product: "4" });
});

test("a watchpoint sees the kernel fill a buffer", async () => {
  const client = await stoppedAt(reader, "count = read", { input: "abc" });
  await client.watch("line[2]");
  expect((await client.go("continue")).description).toBe(
    "line[2] was written by the system call read",
  );
  expect(await client.evaluate("line")).toBe('"abc"');
});

test("a register variable can be watched", async () => {
  const client = await stoppedAt(factorial.replace("int rest", "register rest"), "rest = fact");
  await client.watch("rest");
  expect((await client.go("continue")).reason).toBe("data breakpoint");
  expect(await client.values("Locals")).toEqual({ n: "4", rest: "6" });
});

test("a crash stops before the faulting instruction, and continuing lets it happen", async () => {
  const client = await launch(oddPointer);
  const description = "word read at odd address 001235, through p";
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "exception",
    at: "return (*p);",
    description,
  });
  expect(await client.stack()).toEqual(["get", "main"]);
  expect(await client.request("exceptionInfo")).toMatchObject({
    exceptionId: "SIGBUS",
    description,
  });
  expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 138 });
});

test("a crash can be put right and the program goes on", async () => {
  const client = await launch(oddPointer);
  await client.go("configurationDone");
  await client.evaluate("p = &good");
  expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 7 });
});

test.each([
  [
    "struct s { int a; char *b; } *q, v; main() { q = &v; q->b = 0120000;\n *q->b = 1; }",
    /^byte write at unmapped address 120000, through q->b$/,
  ],
  [
    "int t[4]; main() { int i; i = 20000;\n return (t[i]); }",
    /^word read at unmapped address \d+, through t\[i\]$/,
  ],
  ['main() {\n printf("%s", 0120000); }', /^byte read at unmapped address 120000, in printf$/],
  ["down(n) { int room[200];\n down(n + 1); } main() { down(0); }", /^stack overflow/],
  ["double x; main() { x = 1;\n abort(); }", /^abort/],
])("%j is explained", async (source, expected) => {
  const client = await launch(source);
  expect((await client.go("configurationDone")).description).toMatch(expected);
});

test("a smashed stack is shown as such", async () => {
  const source = "spoil() { int v[1];\n v[5] = 012345;\n return; }\nmain() { spoil(); }";
  const client = await stoppedAt(source, "return;");
  expect(await client.stack()).toEqual(["spoil", expect.stringMatching(/smashed stack.*012345/)]);
});

test("a return through a smashed stack stops at the last line that ran", async () => {
  const source = "spoil() { int v[1];\n v[5] = 012345;\n return; }\nmain() { spoil(); }";
  const client = await launch(source);
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "exception",
    in: "spoil",
    description: "jump to odd address 012345, after this line",
  });
  expect((await client.go("sixth/lastWrite", { expression: "v[5]" })).at).toBe("v[5] = 012345;");
  expect((await client.go("continue")).reason).toBe("exception");
  expect((await client.go("continue")).exitCode).toBe(138);
});

test("the signal filter stops on a signal that is caught", async () => {
  const source = `int got; catch() { got++; }
    main() { int p[2]; signal(13, catch); pipe(p); close(p[0]);
      write(p[1], "x", 1);
      return (got); }`;
  const client = await launch(source);
  const filterOptions = [{ filterId: "signal", condition: "SIGPIPE" }];
  await client.request("setExceptionBreakpoints", { filters: [], filterOptions });
  expect((await client.go("configurationDone")).description).toMatch(/^broken pipe/);
  expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 1 });
});

test("the system-call filter stops before the calls that it names", async () => {
  const client = await launch(reader, { input: "hi\n" });
  const choose = (condition: string) =>
    client.request("setExceptionBreakpoints", {
      filters: [],
      filterOptions: [{ filterId: "syscall", condition }],
    });
  expect((await choose("wrote")).breakpoints[0].message).toBe('there is no system call "wrote"');
  await choose("write");
  expect((await client.go("configurationDone")).description).toBe(
    String.raw`system call write(1, "hi\n", 3)`,
  );
  expect(client.output()).toBe("");
  expect((await client.go("continue")).reason).toBe("exited");
});

test("division by zero stops only when asked", async () => {
  const source = "int zero;\nmain() {\n return (7 / zero);\n}";
  expect((await (await launch(source)).go("configurationDone")).reason).toBe("exited");
  const client = await launch(source);
  await client.request("setExceptionBreakpoints", { filters: ["divide"] });
  expect(await client.go("configurationDone")).toMatchObject({
    description: "division by zero",
    at: "return (7 / zero);",
  });
});
