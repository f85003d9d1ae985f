import { join } from "node:path";
import type { DebugProtocol as P } from "@vscode/debugprotocol";
import { expect, test } from "vitest";
import type { DeviceView, MappedPage, ProfileNode } from "../../src/debugger/protocol.ts";
import { runProgram } from "../../src/workbench/guest/index.ts";
import { hostToolchain } from "../../src/workbench/toolchain/index.ts";
import { Client, launch, stoppedAt } from "../support/dap.ts";
import { folderWith } from "../support/sixth.ts";
import { factorial, forker, squares } from "./programs.ts";

const words = (...list: number[]) => Buffer.from(Uint16Array.from(list).buffer);

async function wordAt(client: Client, memoryReference: string) {
  const { data } = await client.request("readMemory", { memoryReference, count: 2 });
  return Buffer.from(data, "base64").readUint16LE();
}

/** A pack of no known system, whose boot block counts in r1 for ever. */
async function unknownGuest() {
  const pack = Buffer.concat([words(0o240, 0o005001, 0o005201, 0o000776)], 2_494_464);
  const client = new Client(folderWith({ "pack.rk05": pack }));
  await client.request("initialize");
  await client.request("launch", { boot: join(client.folder, "pack.rk05") });
  await client.request("setInstructionBreakpoints", {
    breakpoints: [{ instructionReference: "04", condition: "$r1 == 9" }],
  });
  await client.go("configurationDone");
  return client;
}

test("disassembly has symbols and source, on both sides of the program counter", async () => {
  const client = await stoppedAt(squares, "total =+");
  const [{ instructionPointerReference: memoryReference }] = await client.frames();
  const { instructions } = await client.request("disassemble", {
    memoryReference,
    instructionOffset: -20,
    instructionCount: 30,
  });
  expect(instructions).toHaveLength(30);
  expect(instructions[20]).toMatchObject({
    address: memoryReference,
    line: client.lineOf("total =+"),
  });
  const texts = instructions.map(({ instruction }: P.DisassembledInstruction) => instruction);
  expect(texts).toEqual(expect.arrayContaining(["jsr\tpc,square", "add\tr0,total"]));
  expect(instructions.flatMap(({ symbol }: P.DisassembledInstruction) => symbol ?? [])).toContain(
    "main",
  );
});

test("a system call's arguments are not taken for instructions", async () => {
  const source = ".globl _main\n_main: sys write; 1f; 2; rts pc\n.data\n1: <hi>\n";
  const client = await launch({ "a.s": source }, { stopOnEntry: true });
  await client.go("configurationDone");
  const { instructions } = await client.request("disassemble", {
    memoryReference: "main",
    instructionCount: 2,
  });
  expect(instructions).toMatchObject([
    { instruction: expect.stringMatching(/^sys\t4; \w+; 2$/) },
    { instruction: "rts\tpc" },
  ]);
});

test("memory is read and written by virtual and by physical address, as the map says", async () => {
  const client = await stoppedAt(squares, "return (total)");
  const { memoryReference } = await client.request("evaluate", { expression: "total" });
  expect(await wordAt(client, memoryReference)).toBe(55);
  const { pages } = await client.request("sixth/memoryMap");
  const page = pages.find(
    ({ mode, start, end }: MappedPage) =>
      mode === "user" && start <= memoryReference && memoryReference < end,
  );
  const physical = `physical:${page.physical + Number(memoryReference) - page.start}`;
  await client.request("writeMemory", {
    memoryReference: physical,
    data: words(42).toString("base64"),
  });
  expect(await client.evaluate("total")).toBe("42");
  expect(
    await client.request("readMemory", { memoryReference: "0120000", count: 8 }),
  ).toMatchObject({ data: "", unreadableBytes: 8 });
  await expect(
    client.request("writeMemory", { memoryReference: "0120000", data: "AAA=" }),
  ).rejects.toThrow("no memory at 120000");
  expect((await client.go("continue")).exitCode).toBe(42);
});

test("a guest of no known system has registers, disassembly, devices and steps both ways", async () => {
  const client = await unknownGuest();
  expect(await client.values("Registers")).toMatchObject({ r1: "9", pc: "04" });
  const { instructions } = await client.request("disassemble", {
    memoryReference: "04",
    instructionCount: 2,
  });
  expect(instructions).toMatchObject([{ instruction: "inc\tr1" }, { instruction: "br\t4" }]);
  const { devices } = await client.request("sixth/devices");
  expect(devices.flatMap(({ registers }: DeviceView) => registers)).toContainEqual(
    expect.objectContaining({ address: 0o177404 }),
  );
  await client.go("stepIn");
  expect(await client.evaluate("$r1")).toBe("10");
  await client.trail("stepBack", 3);
  expect(await client.evaluate("$r1")).toBe("8");
});

test("a program is toggled in at the front panel, examined, started, and stepped", async () => {
  const client = await unknownGuest();
  const press = (key: string, switches?: number) =>
    client.request("sixth/panel", { key, switches });
  await press("load-address", 0o1000);
  // mov $1234,r0; mov r0,*$177570; halt; inc r0
  for (const word of [0o012700, 0o1234, 0o010037, 0o177570, 0, 0o005200])
    await press("deposit", word);
  await press("load-address", 0o1000);
  await press("examine");
  expect(await press("examine")).toMatchObject({ address: 0o1002, data: 0o1234, running: false });
  await press("load-address", 0o1000);
  expect((await client.go("sixth/panel", { key: "start" })).description).toMatch(/halt/i);
  expect(await client.request("sixth/panel")).toMatchObject({
    address: 0o1012,
    data: 0o1234,
    display: 0o1234,
  });
  await client.go("sixth/panel", { key: "step" });
  expect(await client.evaluate("$r0,o")).toBe("01235");
  await press("load-address", 0o764000);
  expect((await press("examine")).addressError).toBe(true);
});

test.each([
  ["squares", squares],
  ["forker", forker],
])("the profile of %s has exactly the instructions that the machine counted", async (_, source) => {
  const client = await launch(source);
  await client.go("configurationDone");
  const { root, functions } = await client.request("sixth/profile");
  const { executable } = hostToolchain({ folder: client.folder }).program(["a.c"]);
  expect(root.total).toBe(runProgram(executable!).status.instructions);
  expect(functions.reduce((sum: number, { self }: ProfileNode) => sum + self, 0)).toBe(root.total);
});

test("the profile has calls, paths and lines, and shows the lines that never ran", async () => {
  const client = await stoppedAt(
    factorial.replace("fact(4);", "if (fact(4) == 0)\n\t\tfact(8);"),
    "return (0)",
  );
  const { root, functions, files } = await client.request("sixth/profile");
  expect(functions.find(({ name }: ProfileNode) => name === "fact").calls).toBe(4);
  const deepest = ({ name, children }: ProfileNode): string[] => [
    name,
    ...(children[0] ? deepest(children[0]) : []),
  ];
  expect(deepest(root).slice(-5)).toEqual(["main", "fact", "fact", "fact", "fact"]);
  const { lines } = files.find(({ path }: { path: string }) => path.endsWith("a.c"));
  const count = (text: string) =>
    lines.find(({ line }: { line: number }) => line === client.lineOf(text))?.instructions;
  expect([count("if (n < 2)"), count("fact(8)"), count("int rest")]).toEqual([8, 0, undefined]);
  expect((await client.frames())[0].line).toBe(client.lineOf("return (0)"));
});
