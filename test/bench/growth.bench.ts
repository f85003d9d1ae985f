/** Time and memory against the size of a project, and against the length of its history. */
import { spawnSync } from "node:child_process";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildProject } from "../../src/workbench/builds/build.ts";
import { History } from "../../src/workbench/history/history.ts";
import { checkOutput, cliPath, median, report, ROUNDS, scratch } from "./measure.ts";
import { functions, writeProject } from "./sample-project.ts";

const SIZES = [1000, 10_000, 100_000];
const meter = join(scratch, "meter.cjs");
writeFileSync(
  meter,
  'process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));',
);

/** Processor time in milliseconds, and the most memory in MB. */
function cost(folder: string, args: string[]) {
  rmSync(join(folder, ".sixth"), { recursive: true, force: true });
  const words = ["--require", meter, cliPath, ...args];
  const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
  checkOutput(`sixth ${args[0]}`, status === 0 ? "" : stderr, "");
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1)!);
  return { time: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}

function growth(title: string, make: (folder: string, lines: number) => void, args: string[]) {
  const costs = SIZES.map((lines) => {
    const folder = join(scratch, `${args[0]}${lines}`);
    make(folder, lines);
    const samples = Array.from({ length: Math.min(ROUNDS, 3) }, () => cost(folder, args));
    const [times, memories] = [
      samples.map(({ time }) => time),
      samples.map(({ memory }) => memory),
    ];
    report(`${title}, ${lines} lines: processor time`, times, { unit: "ms" });
    report(`${title}, ${lines} lines: memory`, memories, { unit: "MB" });
    return { time: median(times), memory: median(memories) };
  });
  for (const what of ["time", "memory"] as const) {
    report(`${title}: ${what}, 100000 / 10000 lines`, [costs[2][what] / costs[1][what]], {
      atMost: 12,
    });
  }
}

/** A program has 64 KB, so a large project is many programs, here of 1,000 lines each. */
function manyPrograms(folder: string, lines: number) {
  const names = Array.from({ length: lines / 1000 }, (_, at) => `p${at}`);
  const programs = names.map((name) => ({ name, sources: [`${name}.c`] }));
  const sources = names.map((name, at) => [`${name}.c`, `${functions(at, 1000)}main() {}\n`]);
  writeProject(folder, {
    "sixth.json": JSON.stringify({ programs }),
    ...Object.fromEntries(sources),
  });
}

growth("sixth build", manyPrograms, ["build"]);
growth(
  "cc -S of one file",
  (folder, lines) => writeProject(folder, { "a.c": functions(0, lines) }),
  ["cc", "-S", "a.c"],
);

function processorTime(work: () => unknown) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const folder = join(scratch, "history");
writeProject(folder, { "main.c": "main() {}\n", "same.c": functions(0, 20) });
const build = buildProject(folder);
const path = join(folder, "history.db");
const history = new History(path, console.error);

/** Records builds up to this many, each with one file changed, and measures the last 500. */
function historyAt(count: number) {
  let id = history.list({ limit: 1 })[0]?.id ?? 0;
  const recordUpTo = (last: number) => {
    while (id < last) {
      const edited = { path: "main.c", bytes: Buffer.from(`/* edit ${id} */ ${functions(1, 20)}`) };
      id = history.record({ ...build, sources: [edited, build.sources[1]] });
    }
  };
  recordUpTo(count - 500);
  const record = processorTime(() => recordUpTo(count)) / 500;
  const repeated = (work: () => unknown) =>
    processorTime(() => Array.from({ length: 20 }, work)) / 20;
  const page = repeated(() => history.list({ limit: 200 }));
  const search = repeated(() => history.list({ search: "edit 77 " }));
  checkOutput(
    "the search",
    history
      .list({ search: "edit 77 " })
      .map((found) => found.id)
      .join(),
    "78",
  );
  history.close();
  const figures = { record, page, search, size: statSync(path).size / 2 ** 20 };
  for (const [what, value] of Object.entries(figures)) {
    report(`history of ${count} builds: ${what}`, [value], { unit: what === "size" ? "MB" : "ms" });
  }
  return figures;
}

const [few, many] = [historyAt(1000), historyAt(10_000)];
for (const [what, atMost] of Object.entries({ record: 2, page: 2, search: 15, size: 12 })) {
  report(`history: ${what}, 10000 / 1000 builds`, [many[what] / few[what]], { atMost });
}
