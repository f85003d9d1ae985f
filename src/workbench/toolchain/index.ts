/** The compiler driver on the host's files, with the built-in system's headers and libraries. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Driver } from "../../cc/driver.ts";
import { systemOutput, systemSources } from "../paths.ts";

export interface HostOptions {
  /** What relative paths start from. Diagnostics and debug information keep paths as given. */
  folder?: string;
  /** Asked first, for text that is not on disk: an unsaved editor, or an old build's sources. */
  overlay?: (path: string) => Uint8Array | string | undefined;
}

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

function readIfPresent(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export function hostToolchain({ folder = ".", overlay }: HostOptions = {}): Driver {
  return new Driver({
    read(path) {
      const content = overlay?.(path) ?? readIfPresent(resolve(folder, path));
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    includeRoot: join(systemSources, "include"),
    libraryRoot: join(systemOutput, "lib"),
  });
}
