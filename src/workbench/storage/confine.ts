/** Whether a path stays inside a folder, links included. */
import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import * as nativePaths from "node:path";
import type { PlatformPath } from "node:path";
import { UserError } from "../../formats/user-error.ts";

const MAX_LINKS = 40;

/** `path` from `folder` with slashes ("" for the folder itself), or undefined if it is outside. */
export function pathWithin(
  folder: string,
  path: string,
  paths: PlatformPath = nativePaths,
): string | undefined {
  const way = paths.relative(folder, paths.resolve(folder, path));
  const parts = way.split(paths.sep);
  return parts[0] === ".." || paths.isAbsolute(way) ? undefined : parts.join("/");
}

/** Where a read or write of `path` would land, even if the file or a link's target is not there. */
export function realLocation(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const parent = nativePaths.dirname(path);
    if ((code !== "ENOENT" && code !== "ENOTDIR") || parent === path) throw error;
    const folder = realLocation(parent, links);
    const here = nativePaths.join(folder, nativePaths.basename(path));
    const link = code === "ENOENT" && lstatSync(here, { throwIfNoEntry: false })?.isSymbolicLink();
    if (!link) return here;
    if (links > MAX_LINKS) throw new UserError(`${path}: too many symbolic links`);
    return realLocation(nativePaths.resolve(folder, readlinkSync(here)), links + 1);
  }
}

/** `folder` must be a real path. A relative `path` starts from it. */
export function staysInside(folder: string, path: string): boolean {
  if (path.includes("\0")) return false;
  return pathWithin(folder, realLocation(nativePaths.resolve(folder, path))) !== undefined;
}

/** The absolute form of a path in the project, or a refusal. */
export function confine(root: string, path: string): string {
  if (!staysInside(root, path)) throw new UserError(`${path} is outside the project`);
  return nativePaths.resolve(root, path);
}
