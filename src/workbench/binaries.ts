/** Objects, archives and executables on the host, each with its debug information beside it. */
import { rmSync } from "node:fs";
import type { ArchiveDebug, DebugInfo } from "../formats/debug-info.ts";
import { parseSidecar, sidecarPath } from "../formats/sidecar.ts";
import {
  isStream,
  MAX_IMAGE_BYTES,
  readHostFile,
  readPlainFile,
  writeHostFile,
  writeWhole,
} from "./storage/files.ts";

export interface Binary {
  path: string;
  bytes: Uint8Array;
  debug?: DebugInfo | ArchiveDebug;
}

export function readBinary(path: string): Binary {
  const bytes = readHostFile(path);
  const sidecar = readPlainFile(sidecarPath(path), MAX_IMAGE_BYTES);
  const debug = sidecar && parseSidecar(new TextDecoder().decode(sidecar));
  return { path, bytes, debug };
}

/** A sidecar that a crash leaves stale is harmless, because it carries its binary's hash. */
export function writeBinary({ path, bytes, debug }: Binary): void {
  writeHostFile(path, bytes);
  if (isStream(path)) return;
  if (debug) writeWhole(sidecarPath(path), JSON.stringify(debug), false);
  else rmSync(sidecarPath(path), { force: true });
}
