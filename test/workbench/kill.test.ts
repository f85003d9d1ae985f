/**
 * SIGKILL at seeded points, 200 of them in a long run. Afterwards everything opens whole, as it was
 * or as it was to be.
 */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { build as bundle } from "vite";
import { beforeAll, expect, test } from "vitest";
import { checkVolume } from "../../src/filesystem/check.ts";
import { Volume } from "../../src/filesystem/volume.ts";
import { buildProject } from "../../src/workbench/builds/build.ts";
import { openPack } from "../../src/workbench/disks/pack-file.ts";
import { Drafts } from "../../src/workbench/editing/drafts.ts";
import { runProgram } from "../../src/workbench/guest/index.ts";
import { userPackPath } from "../../src/workbench/guest/user-pack.ts";
import { History } from "../../src/workbench/history/history.ts";
import { packageRoot } from "../../src/workbench/paths.ts";
import { listFiles } from "../../src/workbench/projects/tree.ts";
import { withOverlay } from "../../src/workbench/running/overlays.ts";
import { isLongRun } from "../support/outside.ts";
import { cliPath, folderWith, quickEnvironment } from "../support/sixth.ts";

const killer = join(import.meta.dirname, "kill", "killer.cjs");
const victim = join(packageRoot, "out", "victim", "victim.js");

beforeAll(() =>
  bundle({
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: { ssr: join(import.meta.dirname, "kill", "victim.ts"), outDir: join(victim, "..") },
  }),
);

const names = ["a.s", "b.s", "c.s"];
const sourcesFor = (status) => ({
  "a.s": `.globl _main\n_main: mov $${status},r0; sys exit\n`,
  "b.s": `/ b ${status}\n`,
  "c.s": `/ c ${status}\n`,
});
const textOf = (root, path) => readFileSync(join(root, path), "utf8");
const refuse = (warning) => expect.unreachable(warning);

function withHistory(root, work) {
  const history = new History(join(root, ".sixth", "history.db"), refuse);
  try {
    return work(history);
  } finally {
    history.close();
  }
}

/** A project whose builds 1 to `builds` are recorded, and whose sources are those of the next. */
function project(builds) {
  const root = folderWith();
  process.env.SIXTH_HOME = join(root, ".sixth", "home");
  for (let id = 1; id <= builds + 1; id++) {
    for (const path of names) writeFileSync(join(root, path), sourcesFor(id)[path]);
    const build = id <= builds && buildProject(root);
    if (build) withHistory(root, (history) => history.record(build));
  }
  return root;
}

/** `outcome` checks the folder and names its state. Each state that it can name must come up. */
function killEach(points, root, args, outcome) {
  const before = folderWith();
  cpSync(root, before, { recursive: true });
  const run = (env = {}) => {
    rmSync(root, { recursive: true });
    cpSync(before, root, { recursive: true });
    const options = { cwd: root, env: { ...quickEnvironment(), ...env }, encoding: "utf8" };
    return spawnSync(process.execPath, ["--require", killer, ...args], options);
  };
  const whole = run();
  expect(whole.status, whole.stderr).toBe(0);
  const steps = Number(/steps: (\d+)/.exec(whole.stderr)[1]);

  // One point falls in each equal part of the run.
  const offsets = fc.sample(fc.noBias(fc.nat(999)), { seed: 1975, numRuns: points });
  const states = offsets.map((offset, index) => {
    const at = ((index + offset / 1000) * steps) / points;
    expect(run({ KILL_AT: String(at) }).stderr).not.toContain("steps:");
    try {
      return outcome();
    } catch (cause) {
      throw new Error(`after a kill at step ${at} of ${steps}`, { cause });
    }
  });
  expect(new Set(states)).toEqual(new Set(["old", "new"]));
}

test("during saves, no text is lost: it is in its file, in a draft or kept beside", () => {
  const root = project(0);
  killEach(isLongRun ? 130 : 20, root, [victim, "save", root], () => {
    const drafts = new Drafts(root).list();
    const saved = names.filter((path) => {
      const [old, edited] = [sourcesFor(1)[path], `/ new ${path}\n`.repeat(500)];
      expect([old, edited]).toContain(textOf(root, path));
      for (const draft of drafts.filter((it) => it.path === path)) expect(draft.text).toBe(edited);
      if (textOf(root, path) === old) return false;
      expect(textOf(root, `${path}.disk~`)).toBe(old);
      return true;
    });
    expect(listFiles(root).filter((path) => !path.endsWith("~"))).toEqual(names);
    return saved.length === 0 ? "old" : "new";
  });
});

test("during a build, History has all of it or none, and the next build is right", () => {
  const root = project(1);
  const expected = buildProject(folderWith(sourcesFor(2))).programs[0].executable;
  killEach(15, root, [cliPath, "build"], () => {
    const builds = withHistory(root, (history) => history.list().map(({ id }) => history.load(id)));
    expect(builds.map(({ sources }) => sources.length)).toEqual(builds.map(() => 3));
    const program = join(root, ".sixth", "bin", "work");
    if (existsSync(program)) expect(new Uint8Array(readFileSync(program))).toEqual(expected);
    expect(buildProject(root).programs[0].executable).toEqual(expected);
    if (builds.length === 1) return "old";
    expect(builds[0].programs[0].executable).toEqual(expected);
    return "new";
  });
});

test("during a restore and a pruning, the sources from before can always be had", () => {
  const root = project(3);
  killEach(
    isLongRun ? 37 : 12,
    root,
    [cliPath, "history", "--restore", "1", "--prune", "1"],
    () => {
      const builds = withHistory(root, (history) =>
        history.list().map(({ id }) => history.load(id)),
      );
      const changed = names.filter((path) => textOf(root, path) !== sourcesFor(4)[path]);
      for (const path of changed) expect(textOf(root, path)).toBe(sourcesFor(1)[path]);
      if (changed.length === 0) return "old";
      const kept = builds[0].sources.map(({ path, bytes }) => [
        path,
        Buffer.from(bytes).toString(),
      ]);
      expect(Object.fromEntries(kept)).toEqual(sourcesFor(4));
      return "new";
    },
  );
});

test("during an export, the pack is the old one or the new", () => {
  const root = project(0);
  writeFileSync(join(root, "out.dsk"), "the last export");
  killEach(10, root, [cliPath, "export", "-o", "out.dsk"], () => {
    if (textOf(root, "out.dsk") === "the last export") return "old";
    const { volume } = openPack(join(root, "out.dsk"));
    expect([volume.image.length, checkVolume(volume).faults]).toEqual([2_494_464, []]);
    expect(volume.exists("/usr/bin/work")).toBe(true);
    return "new";
  });
});

test("while a guest's writes are kept, the user's pack and an overlay stay whole", () => {
  const root = project(0);
  const system = { kind: "builtin", persistent: true };
  runProgram("/bin/sh", { system, input: "echo old >score\n" }).guest.stop();
  const [pack, base] = [join(root, "my.dsk"), readFileSync(userPackPath())];
  writeFileSync(pack, base);
  const scoreOn = (image) => {
    const volume = Volume.open(new Uint8Array(image));
    expect(checkVolume(volume).faults).toEqual([]);
    return Buffer.from(volume.readFile("/score")).toString().trim();
  };
  killEach(8, root, [victim, "guest", root], () => {
    expect(readFileSync(pack).equals(base)).toBe(true);
    expect(["old", "new"]).toContain(scoreOn(withOverlay(pack, base, refuse)));
    expect(readdirSync(join(userPackPath(), "..")).join()).not.toContain("backup");
    return scoreOn(readFileSync(userPackPath()));
  });
});
