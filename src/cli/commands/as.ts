import { type Command, Option } from "commander";
import { assemble } from "../../as/assemble.ts";
import { formatListing } from "../../as/listing.ts";
import { convertMacro11 } from "../../as/macro11.ts";
import { decodeText } from "../../formats/source-text.ts";
import { type ModelName, modelNames } from "../../isa/instructions.ts";
import { writeBinary } from "../../workbench/binaries.ts";
import { readHostFile } from "../../workbench/storage/files.ts";
import { overwriting } from "../../workbench/toolchain/outputs.ts";
import { printDiagnostics } from "../report.ts";

interface Options {
  output: string;
  listing?: boolean;
  dec?: boolean;
  cpu?: ModelName;
  convert?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<files...>", "sources, assembled as one; a lone - makes undefined names external")
    .option("-o, --output <file>", "the object to write", "a.out")
    .option("-l, --listing", "print an octal listing")
    .option("--dec", "add DEC's instructions that V6's assembler lacks (halt, rti, reset, ...)")
    .addOption(new Option("--cpu <model>", "refuse what this model lacks").choices(modelNames))
    .option("--convert", "print MACRO-11 sources in V6's spelling, and assemble nothing")
    .action((files: string[], options: Options) => {
      const paths = files.filter((path) => path !== "-");
      if (paths.length === 0) command.error("error: no source file is named");
      const loss = overwriting(options.output, "binary", paths);
      if (loss) command.error(`error: ${loss}`);
      const sources = paths.map((path) => ({ path, text: decodeText(readHostFile(path)).text }));
      if (options.convert) {
        for (const { text } of sources) process.stdout.write(convertMacro11(text));
        return;
      }
      const { object, debug, diagnostics, statements } = assemble(sources, {
        extended: options.dec,
        cpu: options.cpu,
        undefinedAreExternal: files.includes("-"),
      });
      printDiagnostics(diagnostics);
      if (object === undefined) return void (process.exitCode = 1);
      writeBinary({ path: options.output, bytes: object, debug });
      if (options.listing) process.stdout.write(formatListing(sources, statements));
    });
}
