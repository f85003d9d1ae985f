import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { launch, stoppedAt } from "../support/dap.ts";
import { factorial, squares } from "./programs.ts";

describe.each([false, true])("with optimize: %s", (optimize) => {
  test("next passes over calls and follows a loop", async () => {
    const client = await stoppedAt(squares, "total =+", { optimize });
    expect(await client.trail("next", 3)).toEqual([
      String.raw`printf("%d\n", total);`,
      "for (i = 1; i <= 5; i++) {",
      "total =+ square(i);",
    ]);
    expect(await client.evaluate("i")).toBe("2");
    expect(client.output()).toBe("1\n");
  });

  test("stepIn enters a function after its prologue, and stepOut comes back", async () => {
    const client = await stoppedAt(squares, "total =+", { optimize });
    expect(await client.go("stepIn")).toMatchObject({
      reason: "step",
      in: "square",
      at: "product = n * n;",
    });
    expect(await client.stack()).toEqual(["square", "main"]);
    expect(await client.evaluate("n")).toBe("1");
    expect(await client.evaluate("i", 1)).toBe("1");
    expect(await client.go("stepOut")).toMatchObject({ in: "main", at: "total =+ square(i);" });
  });

  test("next stays in its own call of a recursive function", async () => {
    const client = await stoppedAt(factorial, "rest = fact", { optimize });
    expect((await client.go("next")).at).toBe("return (n * rest);");
    expect(await client.values("Locals")).toEqual({ n: "4", rest: "6" });
  });
});

test("stopOnEntry stops at the first statement of main", async () => {
  const client = await launch(squares, { stopOnEntry: true });
  expect(await client.go("configurationDone")).toMatchObject({ reason: "entry", at: "total = 0;" });
});

test("stepping off the end of main lets the program exit", async () => {
  const client = await stoppedAt(squares, "return (total)");
  let outcome = await client.go("next");
  if (outcome.at === "}") outcome = await client.go("next");
  expect(outcome).toEqual({ reason: "exited", exitCode: 55 });
  expect(client.events.at(-1)?.event).toBe("terminated");
});

test("a breakpoint inside a call ends a step over it", async () => {
  const client = await stoppedAt(squares, "total =+");
  await client.breakAt(["return (product)"]);
  expect(await client.go("next")).toMatchObject({ reason: "breakpoint", in: "square" });
});

test("stepIn passes over the library unless asked", async () => {
  const client = await stoppedAt(squares, "printf");
  expect((await client.go("stepIn")).in).toBe("main");
  await client.go("sixth/runTo", {
    path: join(client.folder, "a.c"),
    line: client.lineOf("printf"),
  });
  await client.request("sixth/setLibraryStepping", { enabled: true });
  expect((await client.go("stepIn")).in).toBe("printf");
  expect((await client.go("stepOut")).in).toBe("main");
});

test("stepIn finds a function that the library calls back", async () => {
  const source = `int v[] { 3, 1, 2 };
    order(a, b) int *a, *b; {
      return (*a - *b);
    }
    main() {
      qsort(v, 3, 2, order);
    }`;
  const client = await stoppedAt(source, "qsort");
  expect((await client.go("stepIn")).in).toBe("order");
  expect((await client.stack()).slice(-2)).toEqual(["qsort", "main"]);
  const visited = new Set<string>();
  while (!visited.has("main")) visited.add((await client.go("next")).in);
  expect([...visited]).toEqual(["order", "main"]);
});

test("after a stop inside the library, steps go by the program's own lines", async () => {
  const client = await launch(squares);
  await client.request("setExceptionBreakpoints", { filters: ["syscall"] });
  await client.go("configurationDone");
  await client.request("setExceptionBreakpoints", { filters: [] });
  expect((await client.go("next")).at).toMatch(/^for/);
});

test("next follows a longjmp", async () => {
  const source = `#include <setjmp.h>
    jmp_buf back;
    void leave(void) {
      longjmp(back, 1);
    }
    int main(void) {
      if (setjmp(back))
        return 4;
      leave();
      return 5;
    }`;
  const client = await stoppedAt(source, "longjmp", { std: "c89" });
  expect((await client.go("next")).at).toBe("return 4;");
});

test("the stack is whole at every instruction of a call, in csv and cret too", async () => {
  const client = await stoppedAt(squares, "total =+");
  const tops = new Set<string>();
  for (let at = ""; !at.startsWith("printf");) {
    const outcome = await client.go("stepIn", { granularity: "instruction" });
    at = outcome.at ?? "";
    tops.add(outcome.in);
    const frames = await client.frames();
    expect(frames.at(-1)?.name).toBe("main");
    expect(await client.evaluate("i", frames.length - 1)).toBe("1");
  }
  expect([...tops]).toEqual(["main", "square", "csv", "cret"]);
});

test("next by instruction takes a call as one", async () => {
  const client = await stoppedAt(squares, "total =+");
  const lines = await client.trail("next", 6, { granularity: "instruction" });
  expect(lines.filter((line) => !/total/.test(line))).toEqual([]);
});

test("assembler source has breakpoints, steps, registers and labels", async () => {
  const source = `	.globl	_main
_main:	mov	$5,r0
	jsr	pc,twice
	mov	r0,result
	jsr	pc,twice
	rts	pc
twice:	asl	r0
	rts	pc	/ back
	.data
result:	0
`;
  const client = await launch({ "a.s": source });
  await client.breakAt(["jsr"], "a.s");
  expect((await client.go("configurationDone")).at).toBe("jsr\tpc,twice");
  expect(await client.trail("next", 2)).toEqual(["mov\tr0,result", "jsr\tpc,twice"]);
  expect(await client.evaluate("result + $r0")).toBe("20");
  expect((await client.go("stepIn")).in).toBe("twice");
  expect((await client.stack()).slice(0, 2)).toEqual(["twice", "main"]);
  expect((await client.go("stepOut")).in).toBe("main");
  expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 20 });
});

test("pause stops an endless loop, even if it comes before the program has started", async () => {
  const client = await launch("int n;\nmain() {\n for (;;)\n n++;\n}\n");
  await client.request("configurationDone");
  expect(await client.go("pause")).toMatchObject({ reason: "pause", in: "main" });
  await client.request("continue");
  await client.breakAt([{ at: "n++", condition: "n == 300" }]);
  expect((await client.outcome()).reason).toBe("breakpoint");
  await client.breakAt([]);
  await client.request("continue");
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(await client.go("pause")).toMatchObject({ reason: "pause", in: "main" });
});
