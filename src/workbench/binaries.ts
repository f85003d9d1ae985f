/** Objects, archives and executables on the host, each with its debug information beside it. */
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import type { ArchiveDebug, DebugInfo } from "../formats/debug-info.ts";
import { parseSidecar, sidecarPath } from "../formats/sidecar.ts";
import { readHostFile, writeHostFile } from "./storage/files.ts";

export interface Binary {
  path: string;
  bytes: Uint8Array;
  debug?: DebugInfo | ArchiveDebug;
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
