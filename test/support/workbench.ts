/** A workbench in this process, reached through the page's own typed client. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { afterAll, expect, onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { Client } from "../../src/api/client.ts";
import type { WorkbenchEvent } from "../../src/api/events.ts";
import { SocketTransport } from "../../src/api/transport.ts";
import type { Host } from "../../src/workbench/service/context.ts";
import { Workbench } from "../../src/workbench/service/workbench.ts";
import { folderWith, quickEnvironment } from "./sixth.ts";

type Files = Parameters<typeof folderWith>[0] | string;

async function openOn(workbench: Workbench, files: Files) {
  const root = typeof files === "string" ? files : folderWith(files);
  const events: WorkbenchEvent[] = [];
  onTestFinished(workbench.listen((event) => events.push(event)));
  await workbench.openProject(root);
  const api = new Client({
    request: (name, params) => workbench.request(name, params),
    listen: (listener) => onTestFinished(workbench.listen(listener)),
  });
  const heard = (name: string) =>
    events.filter(({ event }) => event === name).map(({ data }) => data);
  return { api, root, home: process.env.SIXTH_HOME!, workbench, heard };
}

/** Opens a project of these files, or the folder named, and closes it when the test ends. */
export function openWorkbench(
  files: Files = {},
  { home = folderWith(), pick }: { home?: string; pick?: Host["pick"] } = {},
) {
  process.env.SIXTH_HOME = home;
  const workbench = new Workbench({ kind: pick ? "desktop" : "browser", pick });
  onTestFinished(() => workbench.closeProject());
  return openOn(workbench, files);
}

/** Like `openWorkbench`, but a file's tests take turns at one, whose workers stay warm. */
export function sharedWorkbench() {
  const home = (process.env.SIXTH_HOME = folderWith());
  const workbench = new Workbench({ kind: "browser" });
  afterAll(() => workbench.closeProject());
  return (files: Files = {}) => {
    process.env.SIXTH_HOME = home;
    onTestFinished(() => workbench.request("run.stop", {}).then(() => {}));
    return openOn(workbench, files);
  };
}

/** Starts `serve` with the words that run sixth, and reaches it through the page's own client. */
export async function connectToServer([command, ...words]: string[], root: string) {
  const env = { ...quickEnvironment(), SIXTH_HOME: folderWith() };
  const server = spawn(command, [...words, "serve", root, "--no-open"], { env });
  onTestFinished(async () => {
    if (server.kill()) await once(server, "exit");
  });
  const [url] = await once(createInterface(server.stdout), "line");
  vi.stubGlobal(
    "WebSocket",
    class extends WebSocket {
      constructor(address: string) {
        super(address);
        this.on("error", () => {});
      }
    },
  );
  return { url, api: new Client(new SocketTransport(new URL(url))) };
}

export const patience = { timeout: 30_000, interval: 10 };

/** Someone at the console of the workbench's machine. */
export function converse(api: Client) {
  const screen = async () => {
    const bytes = await api.call("console.backlog", { line: "console" });
    return Buffer.from(bytes).toString("latin1").replaceAll("\r", "");
  };
  const until = async (text: string) => {
    await expect.poll(screen, patience).toContain(text);
    return screen();
  };
  return {
    until,
    async run(params = {}) {
      const { build, session } = await api.call("run.start", params);
      expect(session, JSON.stringify(build.diagnostics)).not.toBeNull();
      return build;
    },
    async answer(prompt: string, keys: string) {
      await until(prompt);
      await api.call("console.input", { line: "console", bytes: Buffer.from(keys) });
    },
    /** Waits for the machine to come to this state, and gives all that it printed. */
    async end(state = "exited") {
      await expect.poll(() => api.call("machine.status"), patience).toMatchObject({ state });
      return screen();
    },
  };
}

/** A debugger's side of the machine's session. Make it before the run starts. */
export function debuggerOf(api: Client) {
  const messages = [];
  api.on("dap", ({ message }) => messages.push(message));
  const take = async (wanted) => {
    const message = await vi.waitUntil(() => messages.find(wanted), patience);
    messages.splice(messages.indexOf(message), 1);
    expect(message.success, message.message).not.toBe(false);
    return message.body;
  };
  let seq = 0;
  let threadId;
  const ask = async (command: string, args = {}) => {
    const message = { type: "request", seq: ++seq, command, arguments: args };
    await api.call("dap.send", { message });
    return take((reply) => reply.request_seq === message.seq);
  };
  return {
    ask,
    /** Attaches, sets one breakpoint and lets the machine go. */
    async start(path: string, line: number) {
      await ask("initialize", { adapterID: "sixth" });
      await ask("attach");
      await ask("setBreakpoints", { source: { path }, breakpoints: [{ line }] });
      await ask("configurationDone");
    },
    async valueAtStop(expression: string) {
      ({ threadId } = await take(({ event }) => event === "stopped"));
      const [frame] = (await ask("stackTrace", { threadId })).stackFrames;
      return (await ask("evaluate", { expression, frameId: frame.id })).result;
    },
    resume: () => ask("continue", { threadId }),
  };
}
