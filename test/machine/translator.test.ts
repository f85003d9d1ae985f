/** The translator cannot be observed: with it and without, a machine passes through the same states. */
import { expect, test } from "vitest";
import { modelNames } from "../../src/isa/instructions.ts";
import type { Machine } from "../../src/machine/machine.ts";
import { randomMachine } from "../support/random-programs.ts";

const PROGRAMS = Number(process.env.SIXTH_CASES ?? 12);
const FIRST_SEED = Number(process.env.SIXTH_SEED ?? 0);

function expectSameState(translated: Machine, interpreted: Machine, label = "") {
  const [ours, theirs] = [translated, interpreted].map((machine) => machine.serialise());
  if (Buffer.compare(ours, theirs) === 0) return;
  expect(translated.registers(), label).toEqual(interpreted.registers());
  expect(Buffer.from(ours).toString("latin1"), label).toBe(Buffer.from(theirs).toString("latin1"));
}

test.each(modelNames)("random programs on an %s run as they do in the interpreter", (model) => {
  let made = 0;
  for (let program = 0; program < PROGRAMS; program++) {
    const seed = FIRST_SEED + program * modelNames.length + modelNames.indexOf(model);
    const translated = randomMachine(seed, model, "eager");
    const interpreted = randomMachine(seed, model, false);
    for (const untilTime of [1000, 1777, 3001, 6000]) {
      for (const machine of [translated, interpreted]) machine.run({ untilTime });
      expectSameState(translated, interpreted, `seed ${seed}, time ${untilTime}`);
    }
    made += translated.translations.made;
  }
  expect(made).toBeGreaterThan(PROGRAMS / 2);
});
