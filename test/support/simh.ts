/** SIMH as an outside judge. Nothing here opens a network port. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findProgram } from "./outside.ts";
import { Terminal } from "./terminal.ts";

/** Use as `testWith("SIMH", simhPath)`. */
export const simhPath = process.env.SIMH_PDP11 ?? findProgram("pdp11");

/** SIMH reads keys only from a terminal, and `script` lends it one. */
export const simhTerminalPath = findProgram("script") && simhPath;

function writeScript(commands: readonly string[]) {
  const folder = mkdtempSync(join(tmpdir(), "sixth-simh-"));
  const path = join(folder, "run.ini");
  writeFileSync(path, `${[...commands, "quit"].join("\n")}\n`);
  return { path, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** Runs commands that need no typing, and gives all that SIMH printed. */
export function runSimh(commands: readonly string[], timeout = 60_000) {
  const { path, remove } = writeScript(commands);
  const result = spawnSync(simhPath!, [path], {
    encoding: "latin1",
    stdio: ["ignore", "pipe", "pipe"],
    timeout,
    killSignal: "SIGKILL",
    maxBuffer: 1 << 28,
  });
  remove();
  if (result.error) throw result.error;
  return result.stdout;
}

const STOP_KEY = "\x05";

/** A running SIMH to type at. Always `await close()`, as an idle SIMH uses a whole core. */
export class Simh extends Terminal {
  /** The last command should be a `boot` or a `go`. Relative paths start from `folder`. */
  constructor(commands: readonly string[], folder?: string, program = simhPath!) {
    const { path, remove } = writeScript(commands);
    super([program, path], STOP_KEY, folder ?? dirname(path));
    void this.gone.then(remove);
  }

  /** Boots RK0 with these packs as drives 0, 1, and so on. SIMH writes to them, so pass copies. */
  static boot(packs: readonly string[], model = "11/45", program = simhPath!) {
    const attach = packs.map((pack, unit) => `attach rk${unit} ${pack}`);
    const commands = [`set cpu ${model}`, "set tti 7b", "set tto 7b", ...attach, "boot rk0"];
    return new Simh(commands, undefined, program);
  }
}
