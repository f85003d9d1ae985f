/** The memory of the IDE's machine thread, when the debugger's history is full. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkOutput, report, scratch, skip } from "./measure.ts";
import { writeProject } from "./sample-project.ts";
import { finishWithServer } from "./served.ts";

/** Six billion instructions, which rewrite 48 KB between any two checkpoints. */
const source = `int table[24000];
main() {
	register int *p, n;
	int round, turn;
	for (round = 0; round < 5; round++)
		for (turn = 0; turn < 10000; turn++) {
			n = turn;
			for (p = table; p < &table[24000]; p++)
				*p = n++;
		}
	printf("%d", table[1] - 9993);
}
`;

function megabytes(pid: number, field: "VmRSS" | "VmHWM") {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024;
}

if (process.platform === "linux") {
  const folder = join(scratch, "project");
  writeProject(folder, { "main.c": source });
  await finishWithServer(folder, async (served) => {
    // A build starts every thread that a Run needs but the machine's.
    await served.api.call("build.start");
    const before = megabytes(served.pid, "VmRSS");
    for (let run = 0; run < 2; run++) {
      const printed = served.nextOutput();
      await served.run();
      checkOutput("the program", await printed, "7");
    }
    const peak = megabytes(served.pid, "VmHWM") - before;
    report("peak memory that two long Runs add", [peak], { unit: "MB", atMost: 200 });
  });
} else {
  skip("the machine's thread", "its memory is read from Linux's /proc");
}
