/** The wait for `sixth run`, and what a guest costs the host while it does nothing. */
import { execFileSync, spawn } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  checkOutput,
  cliPath,
  emptyNode,
  ratios,
  report,
  root,
  ROUNDS,
  scratch,
  sixth,
  skip,
  timed,
} from "./measure.ts";

const v6Root = join(process.env.SIXTH_REF ?? "", "v6/rk0");
const hasV6 = process.env.SIXTH_REF !== undefined && existsSync(v6Root);
const NO_V6 = "SIXTH_REF names no folder with v6/rk0";

let runs = 0;

function editHello() {
  writeFileSync(join(scratch, "hello.c"), `main() { printf("hello ${++runs}\\n"); return 0; }\n`);
}

function runHello(...options: string[]) {
  return timed(() =>
    checkOutput("hello", sixth(["run", ...options, "hello.c"]).stdout, `hello ${runs}\n`),
  );
}

function edited() {
  editHello();
  return runHello();
}

const wait = { atMost: 4 };
report(
  "sixth run hello.c, just edited / node -e 0",
  await ratios(edited, emptyNode, 3 * ROUNDS),
  wait,
);
report(
  "the same, unchanged since its last run",
  await ratios(() => runHello(), emptyNode, 3 * ROUNDS),
  wait,
);
if (hasV6) {
  const onV6 = () => runHello("--root", v6Root);
  await onV6();
  report("the same on genuine V6, from its snapshot", await ratios(onV6, emptyNode));
} else {
  skip("the same on genuine V6", NO_V6);
}

/** Loaded into a `sixth` process, so that it says what it has used when asked and when it ends. */
const probe = join(scratch, "probe.cjs");
writeFileSync(
  probe,
  `const say = () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    require("fs").writeSync(3, JSON.stringify([userCPUTime + systemCPUTime, maxRSS]) + "\\n");
  };
  process.on("SIGUSR2", say).on("exit", say);`,
);

function peakMegabytes(...args: string[]) {
  const line = execFileSync("sh", [
    "-c",
    '"$@" 3>&1 >/dev/null',
    "sh",
    process.execPath,
    "-r",
    probe,
    cliPath,
    ...args,
  ]);
  return JSON.parse(line.toString())[1] / 1024;
}

/** The share of a core that `sixth boot` takes on a terminal, once the dialogue is over. */
async function idlePercent(args: string[], dialogue: [prompt: string, reply: string][]) {
  const command = `echo $$ >&3; exec "$NODE" -r "$PROBE" "$SIXTH" boot ${args.map((_, at) => `"$A${at}"`).join(" ")}`;
  const words = Object.fromEntries(args.map((word, at) => [`A${at}`, word]));
  const env = {
    ...process.env,
    ...words,
    SHELL: "/bin/sh",
    NODE: process.execPath,
    PROBE: probe,
    SIXTH: cliPath,
  };
  const child = spawn("script", ["-qfc", command, "/dev/null"], {
    env,
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  const texts = ["", ""];
  [child.stdout!, child.stdio[3]!].forEach((stream, at) =>
    stream.on("data", (bytes) => (texts[at] += bytes)),
  );
  const take = async (at: number, end: string) => {
    while (!texts[at].endsWith(end)) await sleep(20);
    return texts.splice(at, 1, "")[0];
  };
  const pid = Number(await take(1, "\n"));
  const microseconds = async () => {
    process.kill(pid, "SIGUSR2");
    return JSON.parse(await take(1, "\n"))[0] as number;
  };
  for (const [prompt, reply] of dialogue) {
    await take(0, prompt);
    child.stdin!.write(reply);
  }
  // V8 spends the first seconds optimising what the boot ran.
  await sleep(15_000);
  const samples: number[] = [];
  while (samples.length < ROUNDS) {
    const [before, started] = [await microseconds(), performance.now()];
    await sleep(2000);
    samples.push(((await microseconds()) - before) / 10 / (performance.now() - started));
  }
  child.stdin!.end("\x1d");
  return samples;
}

if (process.platform === "linux") {
  const workloads = ["mandelbrot", "relay", "words"].map((name) =>
    join(root, `test/workloads/${name}.c`),
  );
  const peaks = workloads.map((path) => peakMegabytes("run", path));
  report("peak memory of sixth run, on the workloads", [Math.max(...peaks)], {
    unit: "MB",
    atMost: 200,
  });
  const idle = { unit: "%", atMost: 2 };
  report("share of a core, built-in system idle", await idlePercent([], [["# ", ""]]), idle);
  if (hasV6) {
    const dialogue: [string, string][] = [
      ["@", "unix\r"],
      ["login: ", "root\r"],
      ["# ", ""],
    ];
    report("share of a core, V6's unix idle", await idlePercent([v6Root], dialogue), idle);
  } else {
    skip("V6's unix idle", NO_V6);
  }
} else {
  skip("memory and idle guests", "they are measured with Linux's script");
}
