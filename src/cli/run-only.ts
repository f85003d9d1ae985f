/** Starts the command line with `run` alone. It is bundled as one script: see bin.ts. */
import { explainFailure } from "../workbench/failure.ts";
import * as run from "./commands/run.ts";
import { main } from "./main.ts";

void main(
  () => Promise.resolve(run),
  async (error) => (await import("./report.ts")).printError(explainFailure(error)),
);
