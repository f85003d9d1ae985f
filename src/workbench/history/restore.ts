/** Going back to an old build's sources, without losing the present ones. */
import { rmSync } from "node:fs";
import { UserError } from "../../formats/user-error.ts";
import { ProjectFiles } from "../builds/project-files.ts";
import { isSource } from "../projects/plan.ts";
import { loadProject } from "../projects/project.ts";
import { isUnlisted, listFiles } from "../projects/tree.ts";
import { confine } from "../storage/confine.ts";
import { writeWhole } from "../storage/files.ts";
import type { History } from "./history.ts";

/** Records the sources as they stand, and any `others` that are about to be changed. */
export function checkpoint(history: History, root: string, name: string, others: string[]): number {
  const project = loadProject(root);
  const sources = new ProjectFiles(root).take([...listFiles(root).filter(isSource), ...others]);
  const nothingBuilt = { programs: [], data: [], diagnostics: [], log: "", milliseconds: 0 };
  const id = history.record({ ...project, ...nothingBuilt, ok: true, sources }, "checkpoint");
  history.label(id, { name });
  return id;
}

/** Sources that came later are removed, since they would join the build. Returns the checkpoint. */
export function restoreSources(history: History, root: string, id: number): number {
  const { sources } = history.load(id);
  const paths = sources.map(({ path }) => path);
  for (const path of paths) {
    confine(root, path);
    if (isUnlisted(path)) throw new UserError(`build ${id} names ${path}, which is no source`);
  }
  const saved = checkpoint(history, root, `Before restoring build ${id}`, paths);
  const kept = new Set(paths);
  for (const path of listFiles(root)) {
    if (isSource(path) && !kept.has(path)) rmSync(confine(root, path));
  }
  for (const { path, bytes } of sources) writeWhole(confine(root, path), bytes);
  return saved;
}
