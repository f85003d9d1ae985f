/** The system's libraries. The linker parses each once for as long as it is given the same bytes. */
import { statSync } from "node:fs";
import { readPlainFile } from "../storage/files.ts";

const kept = new Map<string, { stamp: string; bytes: Uint8Array | undefined }>();

export function readSystemFile(path: string): Uint8Array | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status) return undefined;
  const stamp = `${status.ino} ${status.mtimeMs} ${status.size}`;
  if (kept.get(path)?.stamp !== stamp) kept.set(path, { stamp, bytes: readPlainFile(path) });
  return kept.get(path)?.bytes;
}
