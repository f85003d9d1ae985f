/** The built-in system's sources, under names that are the same wherever Sixth is installed. */
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import type { Driver } from "../../cc/driver.ts";
import { packageRoot, systemSources } from "../paths.ts";
import { writeWhole } from "../storage/files.ts";
import { sha256Of } from "../storage/hash.ts";
import { hostToolchain } from "../toolchain/index.ts";

/** Stands for resources/system in debug information. */
export const SYSTEM_PREFIX = "<system>/";

/** The host's file for a path in debug information, if it is one of the system's. */
export function systemSourcePath(path: string): string | undefined {
  if (!path.startsWith(SYSTEM_PREFIX)) return undefined;
  return join(systemSources, path.slice(SYSTEM_PREFIX.length));
}

/** The compiler driver, able to read paths that start with the prefix. */
export function systemToolchain(): Driver {
  return hostToolchain({
    overlay(path) {
      const file = systemSourcePath(path);
      return file !== undefined && existsSync(file) ? readFileSync(file) : undefined;
    },
  });
}

/** Every file under a folder, in order, by its path from there with "/" between the names. */
function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesUnder(join(folder, entry.name)).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .sort();
}

/** The C and assembler sources in a folder of the system and below it. */
export function sourcesUnder(folder: string): string[] {
  return filesUnder(join(systemSources, folder))
    .filter((path) => /\.[cs]$/.test(path))
    .map((path) => `${folder}/${path}`);
}

/** Only those in the folder itself. */
export function sourcesAt(folder: string): string[] {
  return sourcesUnder(folder).filter((path) => posix.dirname(path) === folder);
}

/** Changes whenever the name or content of a file under these folders does. */
export function fingerprint(...folders: string[]): string {
  const files = folders.flatMap((folder) =>
    filesUnder(folder).map((path) => `${path}\0${readFileSync(join(folder, path), "latin1")}`),
  );
  return sha256Of(files.join("\0"));
}

/** The fingerprint of the code that turns the system's sources into binaries. */
export function toolchainFingerprint(): string {
  const folders = ["cc", "as", "ld", "formats", "isa", "workbench/system"];
  return fingerprint(...folders.map((folder) => join(packageRoot, "src", folder)));
}

/** Skips the work if it last finished with this stamp, which is kept in the file at `path`. */
export function unlessStamped(path: string, stamp: string, work: () => void): void {
  if (existsSync(path) && readFileSync(path, "utf8") === stamp) return;
  writeWhole(path, "", false);
  work();
  writeWhole(path, stamp, false);
}
