/** Where Sixth's own files are, whether it runs from source, from `out` or installed. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import envPaths from "env-paths";

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, "package.json")) || dirname(folder) === folder) return folder;
  return findPackageRoot(dirname(folder));
}

export const packageRoot = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** The sources of the built-in system. */
export const systemSources = join(packageRoot, "resources", "system");

/** What the build makes from them: libraries, kernel, pack and snapshot. */
export const systemOutput = join(packageRoot, "out", "system");

/** The user's data folder. It may not exist yet. */
export function dataFolder(): string {
  const home = process.env.SIXTH_HOME;
  return home ? resolve(home) : envPaths("sixth", { suffix: "" }).data;
}
