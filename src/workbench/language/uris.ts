/**
 * One spelling for each file. Clients differ in the case of a Windows drive and in whether its
 * colon is escaped, and an `#include` may take any way to its file.
 */
import * as nativePaths from "node:path";
import type { PlatformPath } from "node:path";
import { URI } from "vscode-uri";

export function canonical(path: string, paths: PlatformPath = nativePaths): string {
  return paths.resolve(path).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Nothing for a URI that is not a file's. */
export function pathOfUri(uri: string, paths: PlatformPath = nativePaths): string | undefined {
  try {
    const { scheme, authority, path } = URI.parse(uri);
    if (scheme.toLowerCase() !== "file") return undefined;
    if (authority && authority.toLowerCase() !== "localhost") {
      return canonical(`//${authority}${path}`, paths);
    }
    return canonical(paths.sep === "/" ? path : path.replace(/^\/(?=[A-Za-z]:)/, ""), paths);
  } catch {
    return undefined;
  }
}
