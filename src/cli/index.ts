/** Starts the command line with any of its commands. */
import { explainFailure } from "../workbench/failure.ts";
import { type CommandModule, main } from "./main.ts";
import { printError } from "./report.ts";

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") printError(explainFailure(error));
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

void main(
  (name) => import(`./commands/${name}.ts`) as Promise<CommandModule>,
  (error) => printError(explainFailure(error)),
);
