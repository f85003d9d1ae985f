/** The native dialogs. */
import { dialog } from "electron";
import type { BrowserWindow } from "electron";
import type { Params } from "../api/requests.ts";
import type { Unsaved } from "./unsaved-work.ts";

export async function pick(
  window: BrowserWindow,
  { kind, title, suggestedName }: Params<"host.pick">,
): Promise<string | null> {
  if (kind === "save") {
    const choice = await dialog.showSaveDialog(window, {
      title,
      // A Mac's dialog has no title bar.
      message: title,
      defaultPath: suggestedName,
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    return choice.canceled ? null : choice.filePath;
  }
  const choice = await dialog.showOpenDialog(window, {
    title,
    message: title,
    properties: kind === "folder" ? ["openDirectory", "createDirectory"] : ["openFile"],
  });
  return choice.canceled ? null : choice.filePaths[0];
}

export async function showFailure(window: BrowserWindow, message: string): Promise<void> {
  if (!window.isDestroyed()) await dialog.showMessageBox(window, { type: "error", message });
}

const Answer = { save: 0, leave: 1, cancel: 2 } as const;

function namesOf(work: Unsaved[]): string {
  return work.length === 1 ? work[0].name : `${work.length} files`;
}

/** Asks about unsaved work, if there is any. Returns whether the user is done with it. */
export async function settleUnsavedWork(window: BrowserWindow, work: Unsaved[]): Promise<boolean> {
  if (work.length === 0) return true;
  const atRisk = work.filter(({ kept }) => !kept);
  const { response } = await dialog.showMessageBox(window, {
    type: atRisk.length > 0 ? "warning" : "question",
    message: `Save the changes to ${namesOf(work)}?`,
    detail:
      atRisk.length > 0
        ? `The changes to ${namesOf(atRisk)} are lost if you do not.`
        : "Changes that you keep for later are there when you next open this project.",
    buttons: ["Save", atRisk.length > 0 ? "Don't Save" : "Keep for Later", "Cancel"],
    defaultId: Answer.save,
    cancelId: Answer.cancel,
    noLink: true,
  });
  if (response !== Answer.save) return response === Answer.leave;
  for (const item of work) {
    const reply = await item.save();
    if (reply.ok) continue;
    await showFailure(window, reply.failure.message);
    return false;
  }
  return true;
}
