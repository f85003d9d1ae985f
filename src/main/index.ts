/** Electron's main process: one window, and the workbench behind it. */
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { app, ipcMain } from "electron";
import type { BrowserWindow } from "electron";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "../api/channels.ts";
import { explainFailure } from "../workbench/failure.ts";
import { dataFolder } from "../workbench/paths.ts";
import { startingProject } from "../workbench/projects/recents.ts";
import { Workbench } from "../workbench/service/workbench.ts";
import { pick, settleUnsavedWork, showFailure } from "./dialogs.ts";
import { installMenu } from "./menu.ts";
import { isOwnPage, lockDown, PAGE_URL, servePage } from "./security.ts";
import { createWindow } from "./window.ts";

/** Unless it is packaged, the first word after Electron's name is the application's own folder. */
function namedFolder(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith("-"));
  const word = words[app.isPackaged ? 0 : 1];
  return word && resolve(word);
}

function connect(window: BrowserWindow, workbench: Workbench): void {
  ipcMain.handle(REQUEST_CHANNEL, (event, name: unknown, params: unknown) => {
    if (!isOwnPage(event, window)) throw new Error("only Sixth's own page may ask");
    return workbench.request(name, params);
  });
  workbench.listen((event) => {
    if (window.isDestroyed()) return;
    window.webContents.send(EVENT_CHANNEL, event);
    if (event.event === "project" && event.data) app.addRecentDocument(event.data.root);
  });
  installMenu((id) => workbench.emit("command", { id }));
  // Drafts are on disk and the machine is here, so a page that has crashed loses nothing.
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "crashed" || reason === "oom") window.webContents.reload();
  });
}

/** The window stays until unsaved work is settled and the guest's disks are written. */
function closeInGoodOrder(window: BrowserWindow, workbench: Workbench): void {
  let closing = false;
  const close = async (): Promise<void> => {
    try {
      await workbench.flushPage();
      if (!(await settleUnsavedWork(window, workbench))) return;
      await workbench.closeProject();
    } catch (error) {
      await showFailure(window, explainFailure(error));
    }
    window.destroy();
  };
  window.on("close", (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    void close().finally(() => (closing = false));
  });
}

async function main(): Promise<void> {
  let wanted = namedFolder();
  const userData = join(dataFolder(), "electron");
  mkdirSync(userData, { recursive: true });
  app.setPath("userData", userData);
  if (!app.requestSingleInstanceLock({ folder: wanted })) return app.quit();
  lockDown();

  // A Mac may hand over a folder before there is a window to show it in.
  let show = (folder?: string): unknown => (wanted = folder ?? wanted);
  app.on("second-instance", (_event, _argv, _cwd, data) =>
    show((data as { folder?: string }).folder),
  );
  app.on("open-file", (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on("window-all-closed", () => app.quit());

  await app.whenReady();
  servePage();
  const window = createWindow();
  const workbench = new Workbench({
    kind: "desktop",
    eager: true,
    pick: (request) => pick(window, request),
  });
  const open = async (folder?: string): Promise<void> => {
    try {
      await workbench.openProject(folder ?? startingProject());
    } catch (error) {
      void showFailure(window, explainFailure(error));
    }
  };
  connect(window, workbench);
  closeInGoodOrder(window, workbench);
  show = (folder) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (folder) void workbench.flushPage().then(() => open(folder));
  };
  await open(wanted);
  await window.loadURL(PAGE_URL);
}

// Not awaited: Electron is never ready while its entry module is still being evaluated.
main().catch((error: unknown) => {
  console.error(`sixth: error: ${explainFailure(error)}`);
  app.exit(1);
});
