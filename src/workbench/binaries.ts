/** Objects, archives and executables on the host, each with its debug information beside it. */
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import type { ArchiveDebug, DebugInfo } from "../formats/debug-info.ts";
import { parseSidecar, sidecarPath } from "../formats/sidecar.ts";
import { replaceFile } from "./storage/replace.ts";

export interface Binary {
  path: string;
  bytes: Uint8Array;
  debug?: DebugInfo | ArchiveDebug;
}

/** Like `readFileSync`, but a failure always names the file. */
export function readHostFile(path: string): Uint8Array {
  try {
    const buffer = readFileSync(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
}

/** The file has its old content or its new, whatever happens. A device is simply written. */
export function writeHostFile(path: string, content: Uint8Array | string): void {
  try {
    if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, content);
    else replaceFile(path, content, true);
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
}

export function readBinary(path: string): Binary {
  const bytes = readHostFile(path);
  const sidecar = sidecarPath(path);
  const debug = existsSync(sidecar) ? parseSidecar(readFileSync(sidecar, "utf8")) : undefined;
  return { path, bytes, debug };
}

/** A sidecar that a crash leaves stale is harmless, because it carries its binary's hash. */
export function writeBinary({ path, bytes, debug }: Binary): void {
  writeHostFile(path, bytes);
  if (!statSync(path).isFile()) return;
  if (debug) writeHostFile(sidecarPath(path), JSON.stringify(debug));
  else rmSync(sidecarPath(path), { force: true });
}
