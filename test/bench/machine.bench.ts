/**
 * Guest speed beside SIMH: the same pack of genuine V6 in both, timed from typing a command to the
 * next prompt. Every job has a new machine, so the time to translate it is counted.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { referencePath } from "../support/outside.ts";
import { Simh, simhPath, simhTerminalPath } from "../support/simh.ts";
import {
  checkOutput,
  geometricMean,
  report,
  root,
  ROUNDS,
  scratch,
  skip,
  timed,
} from "./measure.ts";
import { bootV6, type Job, prepareJobs } from "./v6-jobs.ts";

type Console = { command(text: string): string | Promise<string> };

function timeJob({ name, command, output }: Job, guest: Console) {
  return timed(async () => checkOutput(name, await guest.command(command), output));
}

async function timeSimh(pack: Uint8Array, jobs: readonly Job[]) {
  const path = join(scratch, "rk0");
  writeFileSync(path, pack);
  const simh = Simh.boot([path]);
  try {
    await simh.logIn();
    const times = [];
    for (const job of jobs) times.push(await timeJob(job, simh));
    return times;
  } finally {
    await simh.close();
  }
}

const packs = ["v6/rk0", "v6/rk1"].map(referencePath);
if (!simhTerminalPath) {
  skip("guest speed", "SIMH is not installed");
} else if (!packs.every((path) => existsSync(path))) {
  skip("guest speed", "SIXTH_REF names no folder with v6/rk0 and v6/rk1");
} else {
  const [rootPack, sourcePack] = packs.map((path) => readFileSync(path));
  const { pack, jobs } = prepareJobs(join(root, "test/workloads"), rootPack, sourcePack);
  const rounds: { ratio: number; mips: number }[][] = [];
  while (rounds.length < ROUNDS) {
    const theirs = await timeSimh(pack, jobs);
    const round = [];
    for (const [number, job] of jobs.entries()) {
      const operator = bootV6(pack);
      const before = operator.machine.instructions;
      const time = await timeJob(job, operator);
      const mips = (operator.machine.instructions - before) / time / 1000;
      round.push({ ratio: theirs[number] / time, mips });
    }
    rounds.push(round);
  }
  console.log(`  SIMH is ${simhPath}`);
  jobs.forEach(({ name }, number) => {
    const samples = rounds.map((round) => round[number]);
    report(
      `${name}: SIMH's time / ours`,
      samples.map(({ ratio }) => ratio),
      { atLeast: 1.5 },
    );
    report(
      "  our speed",
      samples.map(({ mips }) => mips),
      { unit: "MIPS" },
    );
  });
  const means = rounds.map((round) => geometricMean(round.map(({ ratio }) => ratio)));
  report("geometric mean", means, { atLeast: 6 });
}
