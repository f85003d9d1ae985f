import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { dialectNames } from "../../cc/dialects.ts";
import type { Dialect } from "../../cc/options.ts";
import { CrashWatch } from "../../debugger/crash-watch.ts";
import { readStandalone } from "../../formats/standalone.ts";
import { UserError } from "../../formats/user-error.ts";
import { buildRunnable, type Runnable } from "../../workbench/builds/runnable.ts";
import { hostSources } from "../../workbench/debugging/sources.ts";
import { installedV6 } from "../../workbench/genuine/download.ts";
import { type GuestOptions, programPath, startGuest } from "../../workbench/guest/index.ts";
import { ESCAPE_KEY, useConsole } from "../guest-console.ts";
import { addGuestOptions, type GuestFlags, guestOptions } from "../guest-options.ts";
import { printProjectDiagnostics } from "../project-report.ts";
import { printError } from "../report.ts";
import { runOnStandardFiles } from "../run-program.ts";

interface Flags extends GuestFlags {
  std?: Dialect;
  O?: boolean;
  l?: string[];
  root?: string;
  program?: string;
  date?: number;
  stats?: boolean;
}

type Hardware = Omit<GuestOptions, "system">;

/** As a shell reports an interrupt. */
const LEFT_EARLY = 130;

function date(text: string): number {
  const seconds = Date.parse(text) / 1000;
  if (seconds >= 0 && seconds < 2 ** 31) return Math.floor(seconds);
  throw new InvalidArgumentError("It must be a date from 1970 to 2037, such as 1975-05-14T12:00Z.");
}

function rootPack({ system, manifest, folder }: Runnable, flags: Flags): string | undefined {
  if (flags.root !== undefined || system === "builtin") return flags.root;
  if (manifest.root !== undefined) return resolve(folder, manifest.root);
  const root = system === "v6" ? installedV6()?.[0] : undefined;
  if (system !== "v6" || root !== undefined) return root;
  throw new UserError('genuine V6 is not here yet: give --root, or "Get Genuine V6" in the IDE');
}

function chooseProgram({ programs }: Runnable, wanted?: string): Runnable["programs"][number] {
  const program = programs.find(({ name }) => name === (wanted ?? name));
  if (program) return program;
  const names = programs.map(({ name }) => name).join(", ");
  throw new UserError(`there is no program ${wanted}; the programs are ${names}`);
}

/** A bare program ends at a halt, and a kernel when the user leaves. Returns the instructions. */
async function runStandalone(built: Runnable, hardware: Hardware, flags: Flags): Promise<number> {
  const program = chooseProgram(built, flags.program);
  if (built.system === "kernel") {
    const system = { kind: "kernel", ...program, root: rootPack(built, flags) } as const;
    const guest = startGuest({ ...hardware, system });
    const halt = await useConsole(guest);
    if (halt !== undefined) throw new UserError(halt);
    return guest.machine.instructions;
  }
  const { machine } = startGuest({ ...hardware, system: { kind: "bare" } });
  const { origin, bytes, start } = readStandalone(program.executable);
  machine.input({ kind: "write-memory", address: origin, bytes });
  machine.input({ kind: "start", address: start });
  const { runOnConsole } = await import("../bare-console.ts");
  if ((await runOnConsole(machine, undefined)) === "failure") {
    throw new UserError(machine.explainHalt());
  }
  return machine.instructions;
}

/** Sets the exit code, and returns the instructions. */
async function runHosted(
  built: Runnable,
  hardware: Hardware,
  flags: Flags,
  args: string[] | undefined,
): Promise<number | undefined> {
  const { manifest, folder, data } = built;
  const program = chooseProgram(built, flags.program);
  const root = rootPack(built, flags);
  const guest = startGuest({
    ...hardware,
    // Only V6 adds parity, so on the built-in system a program's UTF-8 reaches the terminal.
    eightBit: hardware.eightBit ?? root === undefined,
    system: root === undefined ? { kind: "builtin" } : { kind: "v6", root },
  });
  const others = built.programs.filter((other) => other !== program);
  guest.install(data);
  guest.install(
    others.map(({ name, executable }) => ({
      path: programPath(name),
      bytes: executable,
      mode: 0o755,
    })),
  );
  const watch = new CrashWatch(guest.machine, guest.adapter);
  const { input } = manifest;
  const status = await runOnStandardFiles(
    guest,
    {
      program: { name: program.name, bytes: program.executable },
      args:
        args ?? manifest.programs?.find(({ name }) => name === program.name)?.args ?? manifest.args,
      date: flags.date,
    },
    data.find(({ path }) => input !== undefined && resolve(path) === resolve(input))?.bytes,
  );
  if (status?.failure !== undefined) throw new UserError(status.failure);
  process.exitCode = status?.code ?? LEFT_EARLY;
  if (status?.signal) {
    const { number, description } = status.signal;
    const crash = watch.explain(status.pid, program, hostSources(folder));
    const cause = crash === undefined || crash.message === description ? "" : `: ${crash.message}`;
    const message = `${program.name} ended with signal ${number}, ${description}${cause}`;
    if (!crash?.range) printError(message);
    else
      printProjectDiagnostics(folder, [{ severity: "error", code: "signal", ...crash, message }]);
  }
  return status?.instructions;
}

/** Commander drops the "--", so the words after it are counted here. */
function splitWords(words: string[]): [what: string[], args: string[] | undefined] {
  const dashes = process.argv.indexOf("--");
  if (dashes < 0) return [words, undefined];
  const count = words.length - (process.argv.length - dashes - 1);
  return [words.slice(0, count), words.slice(count)];
}

export function define(command: Command): void {
  command
    .usage("[options] WHAT... [-- ARG...]")
    .argument("<WHAT...>", "C or assembler sources, a V6 a.out, or a project's folder")
    .addOption(new Option("--std <dialect>", "the C to take (default: v6)").choices(dialectNames))
    .option("-O", "optimise")
    .option("-f", "accepted: floating point needs no flag")
    .option("-l <name>", "add a library", (name, names?: string[]) => [...(names ?? []), name])
    .option("--root <pack>", "run on genuine V6, from this root pack, which is never changed")
    .option("--program <name>", "which of a project's programs to run (default: the first)")
    .option("--date <date>", "set the guest's clock to this, not to the present", date)
    .option("--stats", "end with the count of instructions that the program executed");
  addGuestOptions(command)
    .addHelpText(
      "after",
      `\nThe exit status is the program's. On a terminal, ${ESCAPE_KEY} ends it.`,
    )
    .action(async (words: string[], flags: Flags) => {
      const [what, args] = splitWords(words);
      if (what.length === 0) command.error("error: there is nothing to run before --");
      const libraries = (flags.l ?? []).map((name) => `-l${name}`);
      const built = buildRunnable([...what, ...libraries], { std: flags.std, optimize: flags.O });
      printProjectDiagnostics(built.folder, built.diagnostics);
      if (built.programs.length === 0) return void (process.exitCode = 1);

      const { cpu = built.cpu, memory = built.manifest.memory } = flags;
      const hardware = guestOptions({ ...flags, cpu, memory });
      const instructions = ["bare", "kernel"].includes(built.system)
        ? await runStandalone(built, hardware, flags)
        : await runHosted(built, hardware, flags, args);
      if (flags.stats && instructions !== undefined) {
        process.stderr.write(`instructions: ${instructions}\n`);
      }
    });
}
