/** Each case's .out is what genuine V6 prints. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, runExecutable } from "../support/guest.ts";
import { referencePath, testWithReference } from "../support/outside.ts";
import { folderWith } from "../support/sixth.ts";

process.env.SIXTH_HOME = folderWith();

const cases = ["../cases/v6sys", "cases"].flatMap((relative) => {
  const folder = join(import.meta.dirname, relative);
  const read = (name: string) => readFileSync(join(folder, name), "latin1");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".c"))
    .map((name) => ({ name, source: read(name), output: read(name.replace(/c$/, "out")) }));
});

/** On the other models halt and `jmp r0` trap through each other's vectors. */
function portable(output: string) {
  return output.replace(/^(halt|jmp r0): .*\n/gm, "");
}

describe.each(cases)("$name", ({ source, output }) => {
  let executable: Uint8Array | undefined;
  const program = () => (executable ??= compile(source));

  test("prints on the built-in system what V6 printed", () => {
    expect(runExecutable(program()).stdout).toBe(output);
  });

  test.each(["11/40", "11/70"])("prints the same on an %s", (cpu) => {
    expect(portable(runExecutable(program(), { cpu }).stdout)).toBe(portable(output));
  });

  testWithReference("v6/rk0")("prints it on genuine V6, as we compile it", () => {
    const system = { kind: "v6", root: referencePath("v6/rk0") } as const;
    expect(runExecutable(program(), { system }).stdout).toBe(output);
  });
});
