/**
 * Replaces a file in one step, by writing a temporary one beside it and renaming that. The usual
 * package, write-file-atomic, takes a short write for a whole one, and so cuts a file on a full disk.
 */
import fs from "node:fs";
import { dirname, join } from "node:path";
import { realLocation } from "./confine.ts";

const TEMPORARY = /^\.sixth-[a-z0-9]+\.tmp$/;
/** A temporary file this old was left by a Sixth that was killed. */
const ABANDONED_MILLISECONDS = 10 * 60_000;
const LOCKED = new Set(["EPERM", "EACCES", "EBUSY"]);
const LONGEST_WAIT_MILLISECONDS = 640;

export const isTemporary = (name: string): boolean => TEMPORARY.test(name);

/** On Windows, a virus scanner or an indexer that has a file open blocks its renaming for a moment. */
export function rename(from: string, to: string, platform: string = process.platform): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const locked = platform === "win32" && LOCKED.has((error as NodeJS.ErrnoException).code!);
      if (!locked || wait > LONGEST_WAIT_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

/** What the host will not allow here is no reason for the write to fail. */
function ifPossible(work: () => void): void {
  try {
    work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
  }
}

function removeAbandoned(folder: string): void {
  for (const name of fs.readdirSync(folder).filter(isTemporary)) {
    const path = join(folder, name);
    if (Date.now() - fs.lstatSync(path).mtimeMs > ABANDONED_MILLISECONDS) fs.rmSync(path);
  }
}

/** Follows a link, and keeps the file's mode and owner. `durable` waits for the disk. */
export function replaceFile(path: string, content: Uint8Array | string, durable: boolean): void {
  const target = realLocation(path);
  const old = fs.statSync(target, { throwIfNoEntry: false });
  const temporary = join(dirname(target), `.sixth-${Math.random().toString(36).slice(2)}.tmp`);
  const file = fs.openSync(temporary, "wx");
  try {
    try {
      if (old) ifPossible(() => fs.fchownSync(file, old.uid, old.gid));
      if (old) ifPossible(() => fs.fchmodSync(file, old.mode));
      fs.writeFileSync(file, content);
      if (durable) fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    rename(temporary, target);
  } catch (error) {
    ifPossible(() => fs.rmSync(temporary));
    throw error;
  }
  if (durable) ifPossible(() => removeAbandoned(dirname(target)));
}
