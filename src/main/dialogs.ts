/** The native dialogs. */
import { dialog } from "electron";
import type { BrowserWindow } from "electron";
import type { Params } from "../api/requests.ts";
import type { Workbench } from "../workbench/service/workbench.ts";

export async function pick(
  window: BrowserWindow,
  { kind, title, suggestedName }: Params<"host.pick">,
): Promise<string | null> {
  if (kind === "save") {
    const choice = await dialog.showSaveDialog(window, { title, defaultPath: suggestedName });
    return choice.canceled ? null : choice.filePath;
  }
  const choice = await dialog.showOpenDialog(window, {
    title,
    properties: kind === "folder" ? ["openDirectory", "createDirectory"] : ["openFile"],
  });
  return choice.canceled ? null : choice.filePaths[0];
}

export async function showFailure(window: BrowserWindow, message: string): Promise<void> {
  await dialog.showMessageBox(window, { type: "error", message });
}

const Answer = { save: 0, keep: 1, cancel: 2 } as const;

/** Asks about unsaved work, if there is any. Returns whether the window may close. */
export async function settleUnsavedWork(
  window: BrowserWindow,
  workbench: Workbench,
): Promise<boolean> {
  const drafts = workbench.project ? workbench.workspace().drafts.list() : [];
  if (drafts.length === 0) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message: `Save the changes to ${drafts.length === 1 ? drafts[0].path : `${drafts.length} files`}?`,
    detail: "Changes that you keep for later are there when you next open this project.",
    buttons: ["Save", "Keep for Later", "Cancel"],
    defaultId: Answer.save,
    cancelId: Answer.cancel,
    noLink: true,
  });
  if (response !== Answer.save) return response === Answer.keep;
  for (const draft of drafts) {
    const reply = await workbench.request("files.save", { ...draft, keepBoth: true });
    if (reply.ok) continue;
    await showFailure(window, reply.failure.message);
    return false;
  }
  return true;
}
