import { expect, test } from "vitest";
import { launch, stoppedAt } from "../support/dap.ts";
import { factorial, reader, squares } from "./programs.ts";

test("stepBack retraces what next did, and output is not repeated", async () => {
  const client = await stoppedAt(squares, "total = 0");
  const forwards = ["total = 0;", ...(await client.trail("next", 7))];
  expect(await client.trail("stepBack", 7)).toEqual(forwards.slice(0, -1).reverse());
  expect((await client.go("continue")).exitCode).toBe(55);
  expect(client.output()).toBe("1\n5\n14\n30\n55\n");
});

test("stepBack leaves a function for the line that called it, and passes over recursion", async () => {
  const client = await stoppedAt(factorial, "return (n * rest)");
  expect(await client.trail("stepBack", 3)).toEqual([
    "rest = fact(n - 1);",
    "if (n < 2)",
    "rest = fact(n - 1);",
  ]);
  expect(await client.evaluate("n")).toBe("3");
});

test("stepBack by instruction undoes one instruction", async () => {
  const client = await stoppedAt(squares, "total =+");
  await client.trail("stepIn", 3, { granularity: "instruction" });
  const before = await client.request("sixth/registers");
  await client.go("stepIn", { granularity: "instruction" });
  await client.go("stepBack", { granularity: "instruction" });
  expect(await client.request("sixth/registers")).toEqual(before);
});

test("reverseContinue visits breakpoints backwards, then the beginning", async () => {
  const client = await stoppedAt(squares, "return (total)");
  await client.breakAt([{ at: "product = n", condition: "n % 2 == 0" }]);
  for (const n of ["4", "2"]) {
    expect((await client.go("reverseContinue")).reason).toBe("breakpoint");
    expect(await client.evaluate("n")).toBe(n);
  }
  expect(await client.go("reverseContinue")).toMatchObject({ reason: "entry", at: "total = 0;" });
});

test("a hit count is still right after going back", async () => {
  const client = await launch(squares);
  await client.breakAt([{ at: "product = n", hitCondition: "3" }]);
  await client.go("configurationDone");
  await client.go("reverseContinue");
  await client.go("continue");
  expect(await client.evaluate("n")).toBe("3");
});

test("the last write is found across checkpoints", async () => {
  const source = `int before[2], victim;
    main() { int i, j;
      victim = 1;
      for (i = 0; i <= 1; i++)
        (&victim - 1)[i] = 99;
      for (i = 0; i < 16; i++) for (j = 0; j < 30000; j++) ;
      return (victim);
    }`;
  const client = await stoppedAt(source, "return (victim)");
  expect(await client.go("sixth/lastWrite", { expression: "victim" })).toMatchObject({
    at: "(&victim - 1)[i] = 99;",
    description: "victim is about to be written",
  });
  expect([await client.evaluate("i"), await client.evaluate("victim")]).toEqual(["1", "1"]);
  expect((await client.go("sixth/lastWrite", { expression: "victim" })).at).toBe("victim = 1;");
  expect(await client.go("sixth/lastWrite", { expression: "victim" })).toMatchObject({
    at: "victim = 1;",
    description: expect.stringMatching(/^nothing/),
  });
});

test("the last write may be a system call's, or to a register", async () => {
  const client = await stoppedAt(reader.replace("int count", "register count"), "return (count)", {
    input: "abc",
  });
  expect((await client.go("sixth/lastWrite", { expression: "count" })).at).toMatch(/^count = read/);
  expect((await client.go("sixth/lastWrite", { expression: "line[0]" })).description).toMatch(
    /system call read/,
  );
  expect(await client.stack()).toEqual(["read", "main"]);
});

test("going back undoes disk writes and replays typed input", async () => {
  const source = `char line[20], back[20];
    main() { int fd, n;
      n = read(0, line, 20);
      fd = creat("f", 0644); write(fd, line, n); sync();
      read(open("f", 0), back, 20);
      return (n);
    }`;
  const client = await launch(source, { console: true });
  await client.breakAt(["return (n)"]);
  await client.request("configurationDone");
  await client.request("sixth/input", { text: "typed\r" });
  await client.outcome();
  await client.go("reverseContinue");
  expect(await client.evaluate("line")).toBe('""');
  await client.go("continue");
  expect(await client.evaluate("back")).toBe(String.raw`"typed\n"`);
});

test("a change in the past starts a new future, and says so", async () => {
  const client = await launch(squares);
  expect((await client.go("configurationDone")).exitCode).toBe(55);
  expect((await client.go("stepBack")).in).toBe("main");
  await client.breakAt([{ at: "total =+", condition: "i == 5" }]);
  await client.go("reverseContinue");
  await client.evaluate("total = 100");
  expect(client.events.filter(({ event }) => event === "sixth/newFuture")).toHaveLength(1);
  const { position, end } = await client.request("sixth/timeline");
  expect(end).toBe(position);
  expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 125 });
  expect(client.output()).toBe("1\n5\n14\n30\n55\n125\n");
  await client.go("reverseContinue");
  expect(await client.evaluate("total")).toBe("100");
});

test("the timeline marks output and stops, and can be sought in", async () => {
  const client = await stoppedAt(squares, "return (product)");
  await client.go("continue");
  const { marks } = await client.request("sixth/timeline");
  const ofKind = (wanted: string) => marks.filter(({ kind }: { kind: string }) => kind === wanted);
  expect(ofKind("output").map(({ text }: { text: string }) => text)).toEqual([
    "1\n",
    "5\n",
    "14\n",
    "30\n",
    "55\n",
  ]);
  expect((await client.go("sixth/seek", ofKind("stop")[0])).at).toBe("return (product);");
  await client.go("sixth/seek", ofKind("output")[2]);
  expect((await client.request("evaluate", { expression: "total" })).result).toBe("14");
  expect((await client.go("continue")).exitCode).toBe(55);
});
