/**
 * A project's folder in the guest. A list there has the hash of each file as it was last copied in,
 * which tells the host's changes from the guest's.
 */
import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { contentHash } from "../../formats/hash.ts";
import { UserError } from "../../formats/user-error.ts";
import { readHostFile } from "../binaries.ts";
import {
  enterDirectory,
  type Errand,
  NAME_LENGTH,
  readFile,
  readTree,
  writeFile,
} from "./errands.ts";
import type { GuestFile } from "./types.ts";

const LIST = ".shared";
const HASH_LENGTH = 16;
const MAX_FILES = 300;
const MAX_BYTES = 768 * 1024;
const MAX_DEPTH = 8;

function hashOf(bytes: Uint8Array): string {
  return contentHash(bytes).slice(0, HASH_LENGTH);
}

function* readList(directory: string): Errand<Map<string, string>> {
  const text = new TextDecoder().decode(yield* readFile(`${directory}/${LIST}`));
  const lines = text.split("\n").filter((line) => line.length > HASH_LENGTH);
  return new Map(lines.map((line) => [line.slice(HASH_LENGTH + 1), line.slice(0, HASH_LENGTH)]));
}

/** Links are not followed, so nothing outside the folder can reach the guest. */
function gather(root: string): { files: GuestFile[]; notes: string[] } {
  const files: GuestFile[] = [];
  const notes: string[] = [];
  let room = MAX_BYTES;
  const folders = [""];
  for (const folder of folders) {
    const entries = readdirSync(join(root, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = folder + entry.name;
      if (/^\.|^node_modules$|\n/.test(entry.name)) continue;
      if (Buffer.byteLength(entry.name) > NAME_LENGTH) {
        notes.push(`${path} is not in the guest: V6's names have at most 14 characters`);
      } else if (entry.isDirectory() && path.split("/").length < MAX_DEPTH) {
        folders.push(`${path}/`);
      } else if (entry.isFile()) {
        const { size, mode } = statSync(join(root, path));
        if (size > room || files.length === MAX_FILES) {
          notes.push(`${path} is not in the guest: there is no room for it`);
          continue;
        }
        room -= size;
        files.push({
          path,
          bytes: readHostFile(join(root, path)),
          mode: mode & 0o100 ? 0o755 : 0o644,
        });
      }
    }
  }
  return { files, notes };
}

/** If the guest has changed the file too, its version is kept under a name that ends in "~". */
function* replace(path: string, file: GuestFile, copied: string | undefined): Errand {
  const old = yield* readFile(path);
  if (old && hashOf(old) !== copied && hashOf(old) !== hashOf(file.bytes)) {
    const kept = path.replace(/[^/]*$/, (name) => `${name.slice(0, NAME_LENGTH - 1)}~`);
    yield* writeFile({ path: kept, bytes: old });
  }
  yield* writeFile({ ...file, path });
}

/** Into a directory of its own name in `home`, or else into /project. */
export function* shareFolder(
  folder: string,
  home: string | undefined,
): Errand<{ directory: string; notes: string[] }> {
  const name = basename(resolve(folder))
    .replace(/[^\w.+-]/g, "_")
    .slice(0, NAME_LENGTH);
  const directory = home === undefined ? "/project" : `${home}/${name}`;
  const { files, notes } = gather(folder);
  yield* enterDirectory(directory);
  const list = yield* readList(directory);
  const stale = files.filter(({ path, bytes }) => list.get(path) !== hashOf(bytes));
  for (const file of stale) {
    try {
      yield* replace(`${directory}/${file.path}`, file, list.get(file.path));
      list.set(file.path, hashOf(file.bytes));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      notes.push(error.message);
    }
  }
  if (stale.length > 0) {
    const text = [...list].map(([path, hash]) => `${hash} ${path}\n`).join("");
    yield* writeFile({ path: `${directory}/${LIST}`, bytes: new TextEncoder().encode(text) });
  }
  return { directory, notes };
}

/** Hidden files are never brought back: on the host they belong to Sixth and to other tools. */
export function* changedFiles(directory: string): Errand<GuestFile[]> {
  const list = yield* readList(directory);
  const files = yield* readTree(directory);
  return files.filter(
    ({ path, bytes }) => !/(^|\/)\./.test(path) && list.get(path) !== hashOf(bytes),
  );
}
