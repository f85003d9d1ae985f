/** Follows changes to a project on disk, and reports them in batches. */
import { watch } from "chokidar";
import type { Events } from "../../api/events.ts";
import { isUnlisted } from "../projects/tree.ts";
import { pathWithin } from "../storage/confine.ts";

const BATCH_MILLISECONDS = 50;

/** Returns the way to stop. */
export function watchProject(
  root: string,
  onChange: (change: Events["files"]) => void,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const paths = new Set<string>();
  let tree = false;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    const change = { paths: [...paths], tree };
    paths.clear();
    tree = false;
    timer = undefined;
    onChange(change);
  };
  // On Windows this is one recursive watch, so it holds no inner folder open against renaming.
  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (path) => isUnlisted(pathWithin(root, path) ?? ""),
  });
  watcher.on("all", (kind, path) => {
    paths.add(pathWithin(root, path) ?? path);
    tree ||= kind !== "change";
    timer ??= setTimeout(flush, BATCH_MILLISECONDS);
  });
  // A host that is out of watches fails once for every file.
  watcher.once("error", onError).on("error", () => {});
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}
