/** Electron's main process: one instance, with one window. */
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { app, dialog } from "electron";
import { explainFailure } from "../workbench/failure.ts";
import { dataFolder } from "../workbench/paths.ts";
import { Ide } from "./ide.ts";
import { lockDown, servePage } from "./security.ts";

/** As in build/electron-builder.yml. Windows joins a window to its shortcut by it. */
const APP_ID = "org.sixth.ide";

/** Under a plain Electron, the first word after its name is the application's own folder. */
function namedFolder(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith("-"));
  const word = words[process.defaultApp ? 1 : 0];
  return word ? resolve(word) : undefined;
}

async function main(): Promise<void> {
  let wanted = namedFolder();
  const userData = join(dataFolder(), "electron");
  mkdirSync(userData, { recursive: true });
  app.setPath("userData", userData);
  if (!app.requestSingleInstanceLock({ folder: wanted })) return app.quit();
  if (process.platform === "win32") app.setAppUserModelId(APP_ID);
  lockDown();

  // A Mac may hand over a folder before there is a window to show it in.
  let show = (folder?: string): unknown => (wanted = folder ?? wanted);
  app.on("second-instance", (_event, _argv, _cwd, data) =>
    show((data as { folder?: string } | null)?.folder),
  );
  app.on("open-file", (event, path) => {
    event.preventDefault();
    show(path);
  });
  // On a Mac too, since there is no second window to open. Command-Q also ends here, because
  // holding the window open to ask about unsaved work calls off the quit that it began.
  app.on("window-all-closed", () => app.quit());

  await app.whenReady();
  servePage();
  const ide = new Ide(wanted);
  show = (folder) => ide.show(folder);
}

// Not awaited: Electron is never ready while its entry module is still being evaluated.
main().catch((error: unknown) => {
  // An installed application has no terminal.
  if (process.defaultApp) console.error(`sixth: error: ${explainFailure(error)}`);
  else dialog.showErrorBox("Sixth could not start", explainFailure(error));
  app.exit(1);
});
