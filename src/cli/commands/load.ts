import { type Command, InvalidArgumentError, Option } from "commander";
import { readPaperTape } from "../../formats/paper-tape.ts";
import { UserError } from "../../formats/user-error.ts";
import { type ModelName, modelNames } from "../../isa/instructions.ts";
import { octal } from "../../isa/numbers.ts";
import { Machine } from "../../machine/machine.ts";
import { readImage } from "../../workbench/disks/pack-file.ts";
import { runOnConsole } from "../bare-console.ts";
import { ESCAPE_KEY } from "../escape-key.ts";

interface Options {
  cpu: ModelName;
  start?: number;
  switches?: number;
  limit?: number;
  stats?: boolean;
  jit: boolean;
}

/** DEC's absolute loader sits at the top of the first 56 KB, and leaves the stack just below it. */
const LOADER = 0o157500;

function octalUpTo(most: number): (text: string) => number {
  return (text) => {
    const value = /^[0-7]+$/.test(text) ? parseInt(text, 8) : Infinity;
    if (value > most) throw new InvalidArgumentError(`It must be octal, from 0 to ${octal(most)}.`);
    return value;
  };
}

function count(text: string): number {
  const value = /^\d[\d_,]*(e\d+)?$/.test(text) ? Number(text.replace(/[_,]/g, "")) : NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("It must be a whole number.");
  return value;
}

function loadTape(path: string, options: Options): Machine {
  const tape = readPaperTape(readImage(path).bytes, path);
  const start = options.start ?? tape.start;
  if (start === undefined) {
    throw new UserError(`${path} does not start itself: give --start (200 for DEC's diagnostics)`);
  }
  const machine = new Machine({ model: options.cpu, hostLink: false, translate: options.jit });
  for (const { address, bytes } of tape.blocks) {
    if (address + bytes.length > machine.memoryBytes) {
      const kilobytes = machine.memoryBytes / 1024;
      throw new UserError(
        `${path} loads at ${octal(address)}, past the ${machine.model}'s ${kilobytes} KB`,
      );
    }
    machine.input({ kind: "write-memory", address, bytes });
  }
  machine.input({ kind: "switches", value: options.switches ?? 0 });
  machine.input({ kind: "start", address: start });
  machine.input({ kind: "write-register", register: "sp", value: LOADER });
  return machine;
}

export function define(command: Command): void {
  command
    .argument("<tape>", "a paper tape in absolute-loader format")
    .addOption(new Option("--cpu <model>", "the processor").choices(modelNames).default("11/45"))
    .option("--start <octal>", "start here, not where the tape says", octalUpTo(0o177777))
    .option("--switches <octal>", "set the panel's switches", octalUpTo(0o17777777))
    .option("--limit <n>", "stop after this many instructions", count)
    .option("--stats", "end with the count of instructions")
    .option("--no-jit", "use the interpreter alone")
    .addHelpText(
      "after",
      `\nThe console is standard input and output. ${ESCAPE_KEY} leaves a terminal.`,
    )
    .action(async (path: string, options: Options) => {
      const machine = loadTape(path, options);
      const ending = await runOnConsole(machine, options.limit);
      const place = `PC ${octal(machine.pc)}`;
      const messages = {
        halt: machine.explainHalt(),
        limit: `stopped at the limit of ${options.limit} instructions, ${place}`,
        escape: `stopped by ${ESCAPE_KEY}, ${place}`,
        starved: `the program waits for an interrupt that can never come, ${place}`,
        failure: `error: ${machine.explainHalt()}, ${place}`,
      };
      process.stderr.write(`sixth: ${messages[ending]}\n`);
      if (options.stats) process.stderr.write(`instructions: ${machine.instructions}\n`);
      if (ending === "failure") process.exitCode = 1;
    });
}
