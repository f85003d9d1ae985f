/** From Run to first output in the open IDE, after a one-line edit in a project of 1,000 lines. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { Client } from "../../src/api/client.ts";
import { SocketTransport } from "../../src/api/transport.ts";
import {
  checkOutput,
  cliPath,
  emptyNode,
  ratios,
  report,
  ROUNDS,
  scratch,
  timed,
} from "./measure.ts";
import { functions, writeProject } from "./sample-project.ts";

/** After each run, so that neither the peer nor the next run meets what it has left to do. */
const PAUSE_MILLISECONDS = 500;
const FILES = 5;
const LINES = 1000 / FILES;

const mainFor = (edit: number) => `${functions(0, LINES)}main() { printf("%d", ${edit}); }\n`;
const others = Array.from({ length: FILES - 1 }, (_, at) => [`f${at}.c`, functions(at + 1, LINES)]);
const folder = join(scratch, "project");
writeProject(folder, { "main.c": mainFor(0), ...Object.fromEntries(others) });

const server = spawn(process.execPath, [cliPath, "serve", folder, "--no-open"]);
const [url] = await once(createInterface(server.stdout), "line");
Object.assign(globalThis, { WebSocket });
const api = new Client(new SocketTransport(new URL(url)));

/** The page attaches its debugger to every run, so that is counted. */
async function run() {
  await api.call("run.start", { debug: true });
  for (const [seq, command] of ["initialize", "attach", "configurationDone"].entries()) {
    const message = { type: "request", seq: seq + 1, command, arguments: { adapterID: "sixth" } };
    await api.call("dap.send", { message });
  }
}

let edits = 0;

async function editAndRun() {
  const edit = ++edits % 10;
  const printed = new Promise<Uint8Array>((resolve) => {
    const stop = api.on("console", ({ bytes }) => (stop(), resolve(bytes)));
  });
  const milliseconds = await timed(async () => {
    await api.call("files.save", { path: "main.c", text: mainFor(edit) });
    await run();
    await printed;
  });
  checkOutput("the program", Buffer.from(await printed).toString(), String(edit));
  while ((await api.call("machine.status")).state !== "exited");
  await sleep(PAUSE_MILLISECONDS);
  return milliseconds;
}

try {
  await editAndRun();
  report("Run to first output / node -e 0", await ratios(editAndRun, emptyNode, 3 * ROUNDS), {
    atMost: 2,
  });
} finally {
  server.kill();
  await once(server, "exit");
}
// The client would try to connect again for ever.
process.exit();
