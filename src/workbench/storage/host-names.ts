/** Which names a host can hold, and which it takes for the same. */
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { temporaryIn } from "./replace.ts";

const windowsFaults: [RegExp, string][] = [
  [/[\0-\x1f]/, "Windows allows no control character in a name"],
  [/[<>:"\\|?*]/, 'Windows allows none of < > : " \\ | ? * in a name'],
  [/[. ]$/, "Windows allows no dot or space at the end of a name"],
  [
    /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i,
    "Windows keeps that name for a device",
  ],
];

/** Why this host would reject a path with slashes or quietly change it, if it would. */
export function hostNameFault(
  path: string,
  platform: string = process.platform,
): string | undefined {
  if (platform !== "win32") return undefined;
  const names = path.split("/");
  return windowsFaults.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1];
}

/** The same for two names that are one file on Windows or macOS. */
export function foldName(path: string): string {
  return path.normalize().toLowerCase();
}

/** It is the drive that decides, not the system: Linux too ignores case on a memory stick. */
function ignoresCase(folder: string): boolean {
  if (!existsSync(folder) && dirname(folder) !== folder) return ignoresCase(dirname(folder));
  const probe = temporaryIn(folder);
  writeFileSync(probe, "");
  try {
    return existsSync(join(folder, basename(probe).toUpperCase()));
  } finally {
    rmSync(probe);
  }
}

/** What stands in the way of making all these paths in `folder`, a sentence for each. */
export function namingFaults(folder: string, paths: readonly string[]): string[] {
  const seen = new Map<string, string>();
  let folds: boolean | undefined;
  return paths.flatMap((path) => {
    const twin = seen.get(foldName(path));
    seen.set(foldName(path), path);
    if (twin !== undefined && (twin === path || (folds ??= ignoresCase(folder)))) {
      return `${twin} and ${path} would be one file on this drive`;
    }
    const fault = hostNameFault(path);
    return fault === undefined ? [] : `${path}: ${fault}`;
  });
}
