import { explainFailure } from "../workbench/failure.ts";
import { printError } from "./report.ts";

/** A file that fails is reported and makes the status 1, but the others are still done. */
export function forEachFile(paths: readonly string[], action: (path: string) => void): void {
  for (const path of paths) {
    try {
      action(path);
    } catch (error) {
      printError(explainFailure(error));
      process.exitCode = 1;
    }
  }
}
