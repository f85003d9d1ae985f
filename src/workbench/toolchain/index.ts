/** The compiler driver on the host's files, with the built-in system's headers and libraries. */
import { join, resolve } from "node:path";
import { limits } from "../../api/limits.ts";
import { Driver } from "../../cc/driver.ts";
import { systemOutput, systemSources } from "../paths.ts";
import { readPlainFile } from "../storage/files.ts";

export interface HostOptions {
  /** What relative paths start from. Diagnostics and debug information keep paths as given. */
  folder?: string;
  /** Asked first, for text that is not on disk: an unsaved editor, or an old build's sources. */
  overlay?: (path: string) => Uint8Array | string | undefined;
}

export function hostToolchain({ folder = ".", overlay }: HostOptions = {}): Driver {
  return new Driver({
    read(path) {
      const content = overlay?.(path) ?? readPlainFile(resolve(folder, path), limits.fileBytes);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    includeRoot: join(systemSources, "include"),
    libraryRoot: join(systemOutput, "lib"),
  });
}
