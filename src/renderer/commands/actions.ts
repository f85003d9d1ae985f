/** What each command does. The type holds this table to the list in api/commands.ts. */
import type { CommandId } from "../../api/commands.ts";
import { openSerialLine } from "../console/serial-tabs.ts";
import { clearConsole, saveTranscript } from "../console/terminals.ts";
import { debugActions } from "../debug/actions.ts";
import { browseGuestFiles, createPack, openPack, resetGuestFiles } from "../disk/packs.ts";
import { editorActions } from "../editor/actions.ts";
import { showExport } from "../export/ExportDialog.tsx";
import { beginCreating, canUndelete, undelete } from "../files/operations.ts";
import { showGetV6 } from "../machine/GetV6Dialog.tsx";
import { bringBackGuestFiles } from "../machine/GuestFiles.tsx";
import { showManual } from "../manual/manual.ts";
import { showPalette } from "../palette/palette.ts";
import { goToProblem } from "../problems/problems.ts";
import { showSearch } from "../search/search.ts";
import { showPreferences } from "../settings/PreferencesDialog.tsx";
import { cycleGroups, cycleTabs, moveTab, toggleEdge, toggleMaximized } from "../shell/groups.ts";
import { closePanel, openPanel, resetLayout, useLayout } from "../shell/layout.ts";
import type { PanelName } from "../shell/panels.ts";
import { isLive, isOn } from "../state/machine.ts";
import { hasProject } from "../state/project.ts";
import { changeSettings, currentTheme, isDesktop, useSettings, zoomBy } from "../state/settings.ts";
import { showNewProject } from "../welcome/NewProjectDialog.tsx";
import { closeProject, createProject, openFolder, openRecent } from "../welcome/projects.ts";
import type { Action } from "./registry.ts";

function shows(name: PanelName): Action {
  return { run: () => openPanel(name) };
}

function inProject(run: () => unknown): Action {
  return { when: hasProject, run };
}

export const actions: Record<CommandId, Action> = {
  ...editorActions,
  ...debugActions,

  "project.new": { run: () => showNewProject() },
  "project.kernel": { run: () => createProject("kernel") },
  "project.open": { when: isDesktop, run: openFolder },
  "project.recent": { run: openRecent },
  "project.export": inProject(() => showExport()),
  "project.settings": inProject(() => openPanel("settings")),
  "project.close": inProject(closeProject),
  "disk.open": { run: openPack },
  "disk.new": { when: () => isDesktop() || hasProject(), run: createPack },
  "file.new": inProject(() => beginCreating("file")),
  "file.newFolder": inProject(() => beginCreating("folder")),
  "file.close": { run: () => closePanel(useLayout.getState().active?.id ?? "") },
  "file.undelete": { when: canUndelete, run: () => undelete() },
  "app.preferences": { run: showPreferences },

  "edit.findInProject": inProject(() => showSearch(false)),
  "edit.replaceInProject": inProject(() => showSearch(true)),

  "view.palette": { run: () => showPalette(">") },
  "view.files": inProject(() => openPanel("files")),
  "view.outline": inProject(() => openPanel("outline")),
  "view.console": shows("console"),
  "view.problems": shows("problems"),
  "view.debugger": shows("debugger"),
  "view.history": inProject(() => openPanel("history")),
  "view.assembly": inProject(() => openPanel("assembly", { how: "show" })),
  "view.addressSpace": inProject(() => openPanel("addressSpace")),
  "view.toggleSide": inProject(() => toggleEdge("left") || openPanel("files")),
  "view.toggleBottom": { run: () => toggleEdge("bottom") || openPanel("console") },
  "view.moveTab": { run: () => moveTab(1) },
  "view.maximize": { run: toggleMaximized },
  "view.resetLayout": inProject(resetLayout),
  "view.toggleTheme": {
    run: () => changeSettings({ theme: currentTheme() === "dark" ? "light" : "dark" }),
  },
  "view.zoomIn": { run: () => zoomBy(1) },
  "view.zoomOut": { run: () => zoomBy(-1) },
  "view.zoomReset": { run: () => changeSettings({ zoom: 1 }) },

  "go.file": inProject(() => showPalette("")),
  "go.projectSymbol": inProject(() => showPalette("#")),
  "go.nextProblem": inProject(() => goToProblem(1)),
  "go.previousProblem": inProject(() => goToProblem(-1)),
  "go.nextGroup": { run: () => cycleGroups(1) },
  "go.nextTab": { run: () => cycleTabs(1) },
  "go.previousTab": { run: () => cycleTabs(-1) },

  "view.machine": shows("machine"),
  "view.timeline": shows("timeline"),
  "view.profile": shows("profile"),
  "view.frontPanel": shows("frontPanel"),
  "view.disassembly": shows("disassembly"),
  "view.memory": shows("memory"),
  "view.memoryMap": shows("memoryMap"),
  "view.devices": shows("devices"),
  "view.systemCalls": shows("systemCalls"),
  "console.toggleKeys": {
    run: () =>
      changeSettings({ keys: useSettings.getState().keys === "modern" ? "period" : "modern" }),
  },
  "console.openLine": { when: () => isLive(), run: openSerialLine },
  "console.clear": { run: () => clearConsole() },
  "console.saveTranscript": { run: () => saveTranscript() },
  "machine.bringBack": { when: () => hasProject() && isOn(), run: bringBackGuestFiles },
  "machine.browseHome": { run: browseGuestFiles },
  "machine.resetHome": { run: resetGuestFiles },
  "v6.get": { run: showGetV6 },

  "help.welcome": shows("welcome"),
  "help.manual": { run: showManual },
};
