/** What the debug information says under -O is checked against the same program without it. */
import { expect, test } from "vitest";
import type { DebugScope, DebugVariable } from "../../src/formats/debug-info.ts";
import { loadBare } from "./support/bare.ts";
import { randomProgram } from "./support/random-program.ts";

const HARNESS = "void out(unsigned long n) {}\nint main(void) { program(); return 0; }";

/** Those that hold no address, and are set where they are declared or before any call. */
const COMPARED = /^[av]\d$/;

function visible(scope: DebugScope, pc: number): DebugVariable[] {
  if (pc < scope.start || pc >= scope.end) return [];
  return [...scope.variables, ...scope.scopes.flatMap((inner) => visible(inner, pc))];
}

/** At each call of `out`: the caller's line, and those of its variables that are said to be there. */
function trace(source: string, optimise: boolean) {
  const { machine, at, debug } = loadBare(source + HARNESS, { dialect: "c89", optimise });
  const unit = debug.units.find(({ files }) => files[0].path === "test.c")!;
  const word = (address: number) => machine.peekPhysicalWord(address & 0o177777)!;
  const calls: { line: number; values: Record<string, number> }[] = [];
  const callback = () => {
    const { r } = machine.registers();
    const pc = word(r[6]) - 2;
    const caller = unit.functions.find(({ start, end }) => pc >= start && pc < end)!;
    const row = caller.stack?.findLast(({ address }) => address <= pc);
    const base = row ? r[6] + row.depth : r[5];
    const values: Record<string, number> = {};
    for (const { name, type, location, moves } of visible(caller, pc)) {
      const home = moves?.findLast(({ address }) => address <= pc)?.location ?? location;
      const { size } = unit.types[type] as { size: number };
      if (!COMPARED.test(name) || home.kind === "gone") continue;
      let value = home.kind === "constant" ? home.value : NaN;
      if (home.kind === "register") value = r[home.register];
      if (home.kind === "frame") value = word(base + home.offset);
      if (home.kind === "frame" && size === 4) value = (value << 16) | word(base + home.offset + 2);
      values[name] = (value << (32 - 8 * size)) >> (32 - 8 * size);
    }
    calls.push({ line: unit.lines.findLast(({ address }) => address <= pc)!.line, values });
  };
  machine.observe({ on: "execute", mode: "kernel", address: at._out, callback });
  machine.run({ instructions: 10_000_000, skipIdle: true });
  return calls;
}

test("under -O, a line or a value is either right or said to be unknown", () => {
  let [shown, all] = [0, 0];
  for (let seed = 0; seed < Number(process.env.SIXTH_RANDOM_PROGRAMS ?? 6); seed++) {
    const source = randomProgram(1000 + seed);
    const [truth, optimised] = [trace(source, false), trace(source, true)];
    expect(optimised).toHaveLength(truth.length);
    optimised.forEach(({ line, values }, call) => {
      expect([0, truth[call].line], `seed ${seed}`).toContain(line);
      expect(truth[call].values, `seed ${seed}, line ${line}`).toMatchObject(values);
      shown += Object.keys(values).length;
      all += Object.keys(truth[call].values).length;
    });
  }
  expect(shown / all).toBeGreaterThan(0.5);
});
