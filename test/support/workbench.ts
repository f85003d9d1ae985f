/** A workbench in this process, reached through the page's own typed client. */
import { onTestFinished } from "vitest";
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
