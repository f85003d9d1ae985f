import type { Command } from "commander";
import { disassembleFile } from "../../as/disassembly.ts";
import { readBinary } from "../../workbench/binaries.ts";
import { forEachFile } from "../each-file.ts";
import { lineReader } from "../report.ts";

export function define(command: Command): void {
  command
    .argument("[files...]", "objects, programs and archives", ["a.out"])
    .action((files: string[]) => {
      forEachFile(files, (path) => {
        const { bytes, debug } = readBinary(path);
        process.stdout.write(disassembleFile(bytes, path, { debug, sourceLine: lineReader() }));
      });
    });
}
