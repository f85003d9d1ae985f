/** `sixth serve` on a project, with a client in the page's place. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";
import { Client } from "../../src/api/client.ts";
import { SocketTransport } from "../../src/api/transport.ts";
import { cliPath } from "./measure.ts";

class Served {
  constructor(
    readonly api: Client,
    readonly pid: number,
  ) {}

  /** The page attaches its debugger to every run, so this does too. */
  async run() {
    await this.api.call("run.start", { debug: true });
    for (const [seq, command] of ["initialize", "attach", "configurationDone"].entries()) {
      const message = { type: "request", seq: seq + 1, command, arguments: { adapterID: "sixth" } };
      await this.api.call("dap.send", { message });
    }
  }

  nextOutput() {
    return new Promise<string>((resolve) => {
      const stop = this.api.on("console", ({ bytes }) => {
        stop();
        resolve(Buffer.from(bytes).toString());
      });
    });
  }
}

/** This ends the process, since the client would try to connect again for ever. */
export async function finishWithServer(folder: string, measure: (served: Served) => Promise<void>) {
  const server = spawn(process.execPath, [cliPath, "serve", folder, "--no-open"]);
  try {
    const [url] = await once(createInterface(server.stdout), "line");
    Object.assign(globalThis, { WebSocket });
    await measure(new Served(new Client(new SocketTransport(new URL(url))), server.pid!));
  } finally {
    server.kill();
    await once(server, "exit");
  }
  process.exit();
}
