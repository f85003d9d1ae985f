/** From Run to first output in the open IDE, after a one-line edit in a project of 1,000 lines. */
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkOutput, emptyNode, ratios, report, ROUNDS, scratch, timed } from "./measure.ts";
import { functions, writeProject } from "./sample-project.ts";
import { finishWithServer } from "./served.ts";

/** After each run, so that neither the peer nor the next run meets what it has left to do. */
const PAUSE_MILLISECONDS = 500;
/** The IDE readies its threads while the user reads and types. */
const READING_MILLISECONDS = 6000;
const FILES = 5;
const LINES = 1000 / FILES;

const mainFor = (edit: number) => `${functions(0, LINES)}main() { printf("%d", ${edit}); }\n`;
const others = Array.from({ length: FILES - 1 }, (_, at) => [`f${at}.c`, functions(at + 1, LINES)]);
const folder = join(scratch, "project");
writeProject(folder, { "main.c": mainFor(0), ...Object.fromEntries(others) });

await finishWithServer(folder, async (served) => {
  let edits = 0;
  const editAndRun = async () => {
    const edit = ++edits % 10;
    const printed = served.nextOutput();
    const milliseconds = await timed(async () => {
      await served.api.call("files.save", { path: "main.c", text: mainFor(edit) });
      await served.run();
      await printed;
    });
    checkOutput("the program", await printed, String(edit));
    while ((await served.api.call("machine.status")).state !== "exited");
    await sleep(PAUSE_MILLISECONDS);
    return milliseconds;
  };
  await sleep(READING_MILLISECONDS);
  await editAndRun();
  const samples = await ratios(editAndRun, emptyNode, 3 * ROUNDS);
  report("Run to first output / node -e 0", samples, { atMost: 2 });
});
