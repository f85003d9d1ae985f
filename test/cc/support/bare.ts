/** Compiles C and runs it with no kernel, which is the quickest way to see what code does. */
import type { Program } from "../../../src/cc/driver.ts";
import type { BuildOptions } from "../../../src/cc/options.ts";
import { readAout } from "../../../src/formats/aout.ts";
import type { ModelName } from "../../../src/isa/instructions.ts";
import { Machine } from "../../../src/machine/machine.ts";
import { bareOptions, bareProgram } from "../../../src/workbench/bare/program.ts";
import { hostToolchain } from "../../../src/workbench/toolchain/index.ts";

const ORIGIN = 0o1000;

export function toolchainWith(files: Record<string, string>) {
  return hostToolchain({ overlay: (path) => files[path] });
}

export function executableOf({ executable, diagnostics }: Program) {
  if (executable) return executable;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  throw new Error(errors.map(({ range, message }) => `${range?.line}: ${message}`).join("\n"));
}

export function loadBare(source: string, options: BuildOptions = {}) {
  const cc = toolchainWith({ "test.c": source });
  const program = bareProgram(cc, [cc.object("test.c", bareOptions(options))], options);
  const { text, data, symbols } = readAout(executableOf(program));
  const model = options.cpu as ModelName | undefined;
  const machine = new Machine({ model, memoryBytes: 56 * 1024, translate: false });
  machine.input({ kind: "write-memory", address: ORIGIN, bytes: text });
  machine.input({ kind: "write-memory", address: ORIGIN + text.length, bytes: data });
  machine.input({ kind: "start", address: ORIGIN });
  const at = Object.fromEntries(symbols.map(({ name, value }) => [name, value]));
  return { machine, at, debug: program.debug! };
}

/** What the program prints. Any other end than a return from `main` is added to that. */
export function printedBy(source: string, options: BuildOptions = {}) {
  const { machine } = loadBare(source, options);
  let output = "";
  machine.onOutput = (_, byte) => (output += String.fromCharCode(byte).replace("\r", ""));
  const stop = machine.run({ instructions: 30_000_000, skipIdle: true });
  const ended = stop.reason === "halt" && stop.pc > ORIGIN;
  return ended ? output : `${output}[${stop.reason}: ${machine.explainHalt()}]`;
}

const CHECKSUM = String.raw`
int printf(const char *, ...);
static unsigned long seen;
void out(unsigned long value) { seen = (seen << 5 | seen >> 27) + value + 1; }
int main(void) { program(); printf("%08lx", seen); return 0; }
`;

/** The checksum of what a random program reports. */
export function checksumOnPdp11(source: string, options: BuildOptions) {
  return printedBy(source + CHECKSUM, { dialect: "c89", ...options });
}
