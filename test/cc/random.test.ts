import { expect, test } from "vitest";
import { findProgram, testWith } from "../support/outside.ts";
import { checksumOnAvr } from "./support/avr.ts";
import { checksumOnPdp11 } from "./support/bare.ts";
import { randomProgram } from "./support/random-program.ts";

/** For a long run by hand: SIXTH_RANDOM_PROGRAMS=5000. */
const COUNT = Number(process.env.SIXTH_RANDOM_PROGRAMS ?? 8);
const seeds = Array.from({ length: COUNT }, (_, seed) => seed);

const variants = [
  { cpu: "11/05" },
  { cpu: "11/20", optimise: true },
  { keepFrames: true, optimise: true },
];

const testWithAvr = testWith("avr-gcc or simavr", findProgram("simavr") && findProgram("avr-gcc"));

for (const seed of seeds) {
  testWithAvr(`random integer program ${seed} agrees with avr-gcc`, async () => {
    const source = randomProgram(seed);
    const expected = await checksumOnAvr(source);
    expect(expected).toMatch(/^[0-9a-f]{8}$/);
    for (const options of [{}, { optimise: true }, variants[seed % variants.length]]) {
      expect(checksumOnPdp11(source, options), JSON.stringify(options)).toBe(expected);
    }
  });
}

test.each(seeds.slice(0, COUNT / 2))("random floating program %i is the same with -O", (seed) => {
  const source = randomProgram(seed, true);
  const expected = checksumOnPdp11(source, {});
  expect(expected).toMatch(/^[0-9a-f]{8}$/);
  expect(checksumOnPdp11(source, { optimise: true })).toBe(expected);
});
