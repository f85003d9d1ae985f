/** `-I` and `-D`, for every command that reads C. */
import type { Command } from "commander";
import type { CompileOptions } from "../cc/options.ts";

export interface PreprocessorFlags {
  I?: string[];
  D?: string[];
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function definition(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, "1"] : [text.slice(0, at), text.slice(at + 1)];
}

export function addPreprocessorOptions(command: Command): Command {
  return command
    .option("-I <folder>", "look for headers here first", collect)
    .option("-D <name[=text]>", "define a macro, by default as 1", collect);
}

export function preprocessorOptions({ I, D = [] }: PreprocessorFlags): CompileOptions {
  return { includeDirectories: I, defines: Object.fromEntries(D.map(definition)) };
}
