/** Reading within a limit, and writing so that a crash leaves the old content or the new. */
import { mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../../formats/user-error.ts";
import { rename, replaceFile } from "./replace.ts";

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG"]);

/** A plain file's bytes, or undefined if there is none. A pipe or a device counts as none. */
export function readPlainFile(path: string, limit = Infinity): Uint8Array | undefined {
  try {
    const status = statSync(path);
    if (!status.isFile()) return undefined;
    if (status.size > limit) {
      throw new UserError(`${path} is larger than the limit of ${limit >> 20} MB`);
    }
    const { buffer, byteOffset, length } = readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** Makes the folder if need be. What can be made again need not be `durable`, which waits for the disk. */
export function writeWhole(path: string, content: Uint8Array | string, durable = true): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, content, durable);
  } catch (error) {
    // The user should hear of their file, not of the temporary one beside it.
    throw Object.assign(error as Error, { path });
  }
}

/** Moves a damaged file out of the way, and says where to. Nothing of the user's is deleted. */
export function setAside(path: string): string {
  const aside = `${path}.damaged-${new Date().toISOString().replace(/[:.]/g, "-")}`;
  rename(path, aside);
  return aside;
}

export function newerFormat(path: string): UserError {
  return new UserError(
    `${path} was written by a newer Sixth and is left as it is: upgrade to use it`,
  );
}
