/** Reading within a limit, and writing so that a crash leaves the old content or the new. */
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../../formats/user-error.ts";
import { rename, replaceFile } from "./replace.ts";

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG"]);

/** The user should hear of their file, and not of a temporary one beside it or of none at all. */
function naming<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw Object.assign(error as Error, { path });
  }
}

/** Whatever the user names, a pipe or a device too. It is an error if there is none. */
export function readHostFile(path: string): Uint8Array {
  const { buffer, byteOffset, length } = naming(path, () => readFileSync(path));
  return new Uint8Array(buffer, byteOffset, length);
}

/** A plain file's bytes, or undefined if there is none. A pipe or a device counts as none. */
export function readPlainFile(path: string, limit = Infinity): Uint8Array | undefined {
  try {
    const status = statSync(path);
    if (!status.isFile()) return undefined;
    if (status.size > limit) {
      throw new UserError(`${path} is larger than the limit of ${limit >> 20} MB`);
    }
    return readHostFile(path);
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** For an output that the user names. Its folder must exist, and a device is simply written. */
export function writeHostFile(path: string, content: Uint8Array | string): void {
  naming(path, () => {
    if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, content);
    else replaceFile(path, content, true);
  });
}

/**
 * For a file of a project or of Sixth's own, whose folder is made if need be. What can be made
 * again need not be `durable`, which waits for the disk.
 */
export function writeWhole(path: string, content: Uint8Array | string, durable = true): void {
  naming(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, content, durable);
  });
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
