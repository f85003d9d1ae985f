import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { ProfileNode } from "../../src/debugger/protocol.ts";
import { systemSources } from "../../src/workbench/paths.ts";
import { launch, stoppedAt } from "../support/dap.ts";

const bare = (source: string, manifest: object = {}) => ({
  "sixth.json": JSON.stringify({ system: "bare", std: "c89", ...manifest }),
  "a.c": `#include <pdp11.h>\n#include <stdio.h>\n${source}`,
});

const ticking = `volatile int ticks;
void tick(void)
{
	ticks++;
}
int main(void)
{
	register int kept = 77;
	setvec(V_CLOCK, tick, 6);
	LKS = IENABLE;
	while (ticks < 3) ;
	printf("%d\\n", kept * ticks);
	return 0;
}`;

test.each(["11/45", "11/05"])(
  "on an %s a breakpoint in an interrupt handler shows what it interrupted",
  async (cpu) => {
    const client = await launch(bare(ticking, { cpu }));
    await client.breakAt([{ at: "ticks++", hitCondition: "2" }]);
    expect((await client.go("configurationDone")).in).toBe("tick");
    expect(await client.stack()).toEqual(["tick", "enter", "main"]);
    expect([await client.evaluate("ticks"), await client.evaluate("kept", 2)]).toEqual(["1", "77"]);
    expect((await client.go("sixth/lastWrite", { expression: "ticks" })).in).toBe("tick");
    expect(await client.evaluate("ticks")).toBe("0");
    await client.breakAt([]);
    expect(await client.trail("next", 2)).toEqual(["}", expect.stringMatching(/^(while|mov)/)]);
    expect(await client.go("continue")).toEqual({ reason: "exited", exitCode: 0 });
    expect(client.output()).toBe("231\n");
  },
);

test("the profile counts a handler as called from what it interrupted", async () => {
  const client = await launch(bare(ticking));
  await client.go("configurationDone");
  const { root, functions } = await client.request("sixth/profile");
  const named = (nodes: (ProfileNode & { calls: number })[], wanted: string) =>
    nodes.find(({ name }) => name === wanted)!;
  expect(named(functions, "tick").calls).toBe(3);
  const main = named(root.children[0].children, "main");
  expect(main.total).toBeGreaterThan(0.99 * root.total);
  expect(JSON.stringify(main)).toContain('"tick"');
});

test.each([
  [
    "int *p = (int *) 01001;\nint main(void) {\nreturn *p;\n}",
    "return *p;",
    "word read at odd address 001001, through p, and the vector at 4 is empty",
  ],
  [
    "int n;\nint main(void) {\nLKS = IENABLE;\nfor (;;) n++;\n}",
    "for (;;) n++;",
    "interrupt, and the vector at 100 is empty",
  ],
])("a trap through an empty vector stops, explained: %j", async (source, at, description) => {
  const client = await launch(bare(source));
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "exception",
    at,
    description,
  });
});

test("a bare program in assembler stops at its first instruction, and says why it halts", async () => {
  const client = await launch(
    { "sixth.json": '{ "system": "bare" }', "a.s": "start:\tmov\t$5,r0\n\tinc\tr0\n\thalt\n" },
    { stopOnEntry: true },
  );
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "entry",
    at: "start:\tmov\t$5,r0",
  });
  expect((await client.go("next")).at).toBe("inc\tr0");
  expect((await client.go("continue")).description).toMatch(/halt/i);
  expect(await client.evaluate("$r0")).toBe("6");
  expect((await client.go("reverseContinue")).at).toBe("start:\tmov\t$5,r0");
});

test("reading a device register in a view leaves the device alone", async () => {
  const source = "int main(void) {\nwhile (!(TKS & READY)) ;\nreturn getchar();\n}";
  const client = await stoppedAt(bare(source), "return getchar", { input: "k" });
  expect(await client.evaluate("*(char *) 0177562")).toBe("107 'k'");
  await client.request("readMemory", { memoryReference: "0177560", count: 8 });
  await client.request("sixth/devices");
  expect(await client.evaluate("*(int *) 0177560 & 0200")).toBe("128");
  expect((await client.go("continue")).exitCode).toBe(107);
});

test("our own kernel is debugged from its first instruction, and across process switches", async () => {
  const folder = join(systemSources, "kernel");
  const files = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  const client = await launch(files, { stopOnEntry: true, input: "echo hello | cat\n" });
  const mapped = async () => (await client.request("sixth/memoryMap")).enabled;
  expect(await client.go("configurationDone")).toMatchObject({
    reason: "entry",
    at: "jmp\t*$start",
  });
  expect((await client.go("stepIn")).at).toMatch(/^start:/);

  await client.request("setFunctionBreakpoints", { breakpoints: [{ name: "main" }] });
  expect([(await client.go("continue")).in, await mapped()]).toEqual(["main", false]);

  await client.breakAt([{ at: "current = p;", condition: "p->pid > 2" }], "schedule.c");
  expect([(await client.go("continue")).at, await mapped()]).toEqual(["current = p;", true]);
  expect(await client.stack()).toEqual(expect.arrayContaining(["schedule", "enter"]));
  const [from, to] = [await client.evaluate("current->pid"), await client.evaluate("p->pid")];
  expect(await client.evaluate("processes[0]")).toMatch(/state = /);
  expect(await client.go("next")).toMatchObject({ at: "look_home();", threadId: Number(to) });
  expect(await client.go("stepBack")).toMatchObject({ at: "current = p;", threadId: Number(from) });

  await client.breakAt([], "schedule.c");
  await client.watch("current");
  expect((await client.go("continue")).reason).toBe("data breakpoint");
  expect(await client.evaluate("current->pid")).toBe(to);
  await client.request("setDataBreakpoints", { breakpoints: [] });
  expect([(await client.go("reverseContinue")).in, await mapped()]).toEqual(["main", false]);
});
