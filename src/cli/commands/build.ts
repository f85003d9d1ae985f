import { chmodSync } from "node:fs";
import { relative } from "node:path";
import type { Command } from "commander";
import { sidecarPath } from "../../formats/sidecar.ts";
import { buildProject } from "../../workbench/builds/build.ts";
import { projectRoot } from "../../workbench/projects/project.ts";
import { writeWhole } from "../../workbench/storage/files.ts";
import { generatedPath } from "../../workbench/storage/generated.ts";
import { withHistory } from "../project-history.ts";
import { printProjectDiagnostics } from "../project-report.ts";

function build(folder: string, { verbose }: { verbose?: boolean }): void {
  const root = projectRoot(folder);
  const result = buildProject(root);
  if (verbose) process.stderr.write(result.log);
  printProjectDiagnostics(folder, result.diagnostics);
  const { programs } = withHistory(root, (history) => history.details(history.record(result)));
  result.programs.forEach(({ name, executable, debug }, index) => {
    const path = generatedPath(root, "bin", name);
    writeWhole(path, executable, false);
    chmodSync(path, 0o755);
    if (debug) writeWhole(sidecarPath(path), JSON.stringify(debug), false);
    const { text, data, bss } = programs[index];
    process.stdout.write(`${relative(".", path)}: ${text} text, ${data} data, ${bss} bss\n`);
  });
  if (!result.ok) process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .argument("[DIR]", "the project's folder", ".")
    .option("-v, --verbose", "say what is compiled, reused and linked")
    .action(build);
}
