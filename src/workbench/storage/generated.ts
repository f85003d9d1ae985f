/** The folder for what Sixth makes from a project. */
import { accessSync, constants, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { contentHash } from "../../formats/hash.ts";
import { dataFolder } from "../paths.ts";
import { confine, realLocation } from "./confine.ts";

export const GENERATED = ".sixth";

export const READ_ONLY_NOTICE =
  "the project's folder is read-only, so its history and drafts are kept in Sixth's data folder";

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function isReadOnlyProject(root: string): boolean {
  const own = join(root, GENERATED);
  return !isWritable(existsSync(own) ? own : root);
}

/** A path under `.sixth`, or under a stand-in in the data folder when the project is read-only. */
export function generatedPath(root: string, ...parts: string[]): string {
  const folder = isReadOnlyProject(root)
    ? join(dataFolder(), "read-only", contentHash(root).slice(0, 16))
    : confine(root, GENERATED);
  if (mkdirSync(folder, { recursive: true }) !== undefined) {
    writeFileSync(join(folder, ".gitignore"), "*\n");
  }
  return confine(realLocation(folder), join(...parts));
}
