/** SIMH as an outside judge. Nothing here opens a network port. */
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findProgram } from "./outside.ts";

/** Use as `testWith("SIMH", simhPath)`. */
export const simhPath = process.env.SIMH_PDP11 ?? findProgram("pdp11");

/** SIMH reads keys only from a terminal, and `script` lends it one. */
export const simhTerminalPath = findProgram("script") && simhPath;

function withScript<Result>(commands: readonly string[], use: (path: string) => Result) {
  const folder = mkdtempSync(join(tmpdir(), "sixth-simh-"));
  const path = join(folder, "run.ini");
  writeFileSync(path, `${commands.join("\n")}\n`);
  return { result: use(path), remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** Runs commands that need no typing, and gives all that SIMH printed. */
export function runSimh(commands: readonly string[], timeout = 60_000) {
  const { result, remove } = withScript([...commands, "quit"], (path) =>
    spawnSync(simhPath!, [path], {
      encoding: "latin1",
      stdio: ["ignore", "pipe", "pipe"],
      timeout,
      killSignal: "SIGKILL",
      maxBuffer: 1 << 28,
    }),
  );
  remove();
  if (result.error) throw result.error;
  return result.stdout;
}

const STOP_KEY = "\x05";

/** A running SIMH to type at. Always `await close()`, as an idle SIMH uses a whole core. */
export class Simh {
  /** Everything so far, as seven bits without carriage returns or padding. */
  output = "";
  private seen = 0;
  private exited = false;
  private changed = () => {};
  private readonly child: ChildProcess;
  private readonly gone: Promise<void>;

  /** The last command should be a `boot` or a `go`. Relative paths start from `folder`. */
  constructor(commands: readonly string[], folder?: string, program = simhPath!) {
    const { result, remove } = withScript([...commands, "quit"], (path) => {
      const words =
        process.platform === "linux"
          ? ["-qfc", 'exec "$SIMH" "$SIMH_SCRIPT"', "/dev/null"]
          : ["-q", "/dev/null", program, path];
      const env = { ...process.env, SHELL: "/bin/sh", SIMH: program, SIMH_SCRIPT: path };
      return spawn("script", words, { cwd: folder ?? dirname(path), env });
    });
    this.child = result;
    result.stdin.on("error", () => {});
    result.stdout.on("data", (bytes: Buffer) => {
      const text = Buffer.from(bytes.map((byte) => byte & 0o177)).toString("latin1");
      this.output += text.replace(/[\0\r\x7f]/g, "");
      this.changed();
    });
    this.gone = new Promise((resolve) =>
      result.on("close", () => {
        this.exited = true;
        remove();
        this.changed();
        resolve();
      }),
    );
  }

  /** Boots RK0 with these packs as drives 0, 1, and so on. SIMH writes to them, so pass copies. */
  static boot(packs: readonly string[], model = "11/45", program = simhPath!) {
    const attach = packs.map((pack, unit) => `attach rk${unit} ${pack}`);
    const commands = [`set cpu ${model}`, "set tti 7b", "set tto 7b", ...attach, "boot rk0"];
    return new Simh(commands, undefined, program);
  }

  /** Waits for the pattern, and gives what was printed up to the end of the match. */
  async expect(pattern: RegExp, timeout = 90_000) {
    for (const deadline = Date.now() + timeout; ;) {
      const fresh = this.output.slice(this.seen);
      const match = pattern.exec(fresh);
      if (match) {
        this.seen += match.index + match[0].length;
        return fresh.slice(0, match.index + match[0].length);
      }
      if (this.exited || Date.now() >= deadline) {
        throw new Error(
          `SIMH did not print ${pattern}. It ended with:\n${this.output.slice(-2000)}`,
        );
      }
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, deadline - Date.now());
        this.changed = () => resolve(clearTimeout(timer));
      });
    }
  }

  type(text: string) {
    this.child.stdin!.write(text);
  }

  /** Types a line, and gives what follows its echo, without the next prompt. */
  async command(text: string, prompt = /^# $/m, timeout?: number) {
    this.type(`${text}\r`);
    await this.expect(/\n/);
    return (await this.expect(prompt, timeout)).replace(prompt, "");
  }

  /** From genuine V6's boot prompt to a root shell. */
  async logIn(kernel = "rkunix") {
    await this.expect(/@/);
    this.type(`${kernel}\r`);
    await this.expect(/login: /);
    await this.command("root");
    await this.command("stty -lcase");
  }

  /** Stops the machine and lets SIMH quit, so that it flushes what is attached. */
  async close() {
    if (!this.exited) this.type(STOP_KEY);
    const timer = setTimeout(() => this.child.kill("SIGTERM"), 5000);
    await this.gone;
    clearTimeout(timer);
  }
}
