/** A workbench in this process, reached through the page's own typed client. */
import { expect, onTestFinished } from "vitest";
import { Client } from "../../src/api/client.ts";
import type { WorkbenchEvent } from "../../src/api/events.ts";
import type { Host } from "../../src/workbench/service/context.ts";
import { Workbench } from "../../src/workbench/service/workbench.ts";
import { folderWith } from "./sixth.ts";

/** Opens a project of these files, or the folder named, and closes it when the test ends. */
export async function openWorkbench(
  files: Parameters<typeof folderWith>[0] | string = {},
  { home = folderWith(), pick }: { home?: string; pick?: Host["pick"] } = {},
) {
  process.env.SIXTH_HOME = home;
  const root = typeof files === "string" ? files : folderWith(files);
  const workbench = new Workbench({ kind: pick ? "desktop" : "browser", pick });
  const events: WorkbenchEvent[] = [];
  workbench.listen((event) => events.push(event));
  onTestFinished(() => workbench.closeProject());
  await workbench.openProject(root);
  const api = new Client({
    request: (name, params) => workbench.request(name, params),
    listen: (listener) => workbench.listen(listener),
  });
  const heard = (name: string) =>
    events.filter(({ event }) => event === name).map(({ data }) => data);
  return { api, root, home, workbench, heard };
}

const patience = { timeout: 60_000, interval: 10 };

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
