/** Requests that open, make and configure projects. */
import { basename, join } from "node:path";
import type { ProjectInfo } from "../../api/projects.ts";
import { decodeText, encodeText } from "../../formats/source-text.ts";
import { UserError } from "../../formats/user-error.ts";
import { changeablePath, checkNewName } from "../editing/names.ts";
import { editManifest } from "../projects/manifest.ts";
import { manifestNameIn } from "../projects/project.ts";
import { forgetProject, recentProjects } from "../projects/recents.ts";
import {
  createProject,
  listTemplates,
  projectsFolder,
  unusedFolder,
} from "../projects/templates.ts";
import { readPlainFile, writeWhole } from "../storage/files.ts";
import type { Context, Handlers } from "./context.ts";

export interface ProjectSwitch {
  currentProject(): ProjectInfo | null;
  openProject(folder: string): Promise<ProjectInfo>;
  closeProject(): Promise<void>;
}

export function projectHandlers(context: Context, projects: ProjectSwitch): Handlers<"project"> {
  const picked = (folder: string): string => {
    if (context.access.isGranted(folder)) return folder;
    throw new UserError(`${folder} has not been opened before; start Sixth with that folder`);
  };
  return {
    "project.current": () => projects.currentProject(),
    "project.open": ({ root }) => {
      const isRecent = recentProjects().some((recent) => recent.root === root);
      return projects.openProject(isRecent ? root : picked(root));
    },
    "project.create": ({ template, name = template, parent }) => {
      if (basename(name) !== name || /^\.|\\/.test(name)) {
        throw new UserError(`"${name}" will not do as a folder's name`);
      }
      checkNewName(name);
      const folder = parent ? join(picked(parent), name) : unusedFolder(projectsFolder(), name);
      createProject(folder, template);
      return projects.openProject(folder);
    },
    "project.close": () => projects.closeProject(),
    "project.recents": recentProjects,
    "project.forget": ({ root }) => forgetProject(root),
    "project.templates": listTemplates,
    "project.configure": ({ set, unset = [] }) => {
      const workspace = context.workspace();
      const name = manifestNameIn(workspace.root);
      const path = changeablePath(workspace.root, name);
      const { text, style } = decodeText(readPlainFile(path) ?? new Uint8Array());
      const changes = { ...Object.fromEntries(unset.map((key) => [key, undefined])), ...set };
      writeWhole(path, encodeText(editManifest(text, changes), style));
      workspace.changed({ paths: [name], tree: !workspace.info.hasManifest });
      return workspace.info;
    },
  };
}
