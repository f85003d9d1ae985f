/** The files of a project's folder. */
import { readdirSync, statSync } from "node:fs";
import type { Dirent } from "node:fs";
import { join } from "node:path";
import { limits } from "../../api/limits.ts";
import type { FileEntry } from "../../api/projects.ts";
import { UserError } from "../../formats/user-error.ts";
import { staysInside } from "../storage/confine.ts";
import { GENERATED } from "../storage/generated.ts";
import { isTemporary } from "../storage/replace.ts";

const unlisted = new Set([GENERATED, ".git", ".hg", ".svn", "node_modules", ".ds_store"]);

/** Whether a path is, or is in, something that tools keep for themselves. */
export function isUnlisted(path: string): boolean {
  return path.split("/").some((name) => unlisted.has(name.toLowerCase()) || isTemporary(name));
}

/** A link counts only when it leads to a file of the project, so no walk can leave or loop. */
function kindOf(root: string, path: string, entry: Dirent): FileEntry["kind"] | undefined {
  if (entry.isDirectory()) return "folder";
  if (!entry.isSymbolicLink()) return entry.isFile() ? "file" : undefined;
  try {
    return staysInside(root, path) && statSync(join(root, path)).isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

function entriesOf(root: string, folder: string): Dirent[] {
  try {
    return readdirSync(join(root, folder), { withFileTypes: true });
  } catch (error) {
    // One folder that is shut, or has just gone, should not hide the rest.
    if (folder === "") throw error;
    return [];
  }
}

/** In the order of their characters' codes, so that a build is the same in every locale. */
export function listTree(root: string): FileEntry[] {
  const found: FileEntry[] = [];
  const visit = (folder: string): void => {
    for (const entry of entriesOf(root, folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = folder + entry.name;
      const kind = isUnlisted(entry.name) ? undefined : kindOf(root, path, entry);
      if (kind === undefined) continue;
      if (found.push({ path, kind }) > limits.projectEntries) {
        throw new UserError(
          `${root} holds more than ${limits.projectEntries} files; choose the project's own folder`,
        );
      }
      if (kind === "folder") visit(`${path}/`);
    }
  };
  visit("");
  return found;
}

export function listFiles(root: string): string[] {
  return listTree(root).flatMap(({ path, kind }) => (kind === "file" ? [path] : []));
}
