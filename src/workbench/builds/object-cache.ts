import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import type { ObjectFile } from "../../cc/driver.ts";
import type { CompileOptions } from "../../cc/options.ts";
import { contentHash } from "../../formats/hash.ts";
import { readPlainFile, writeWhole } from "../storage/files.ts";
import { generatedPath } from "../storage/generated.ts";

/** Changes whenever Sixth is built or installed again, and its compiler with it. */
const compilerStamp = statSync(fileURLToPath(import.meta.url)).ctimeMs;

const keyOf = (options: CompileOptions): string => JSON.stringify([compilerStamp, options]);

/** The last object of each source, in `.sixth/objects`. Any failure here only costs a compile. */
export class ObjectCache {
  constructor(private readonly root: string) {}

  /** Whether its source and headers have changed since is for the caller to ask. */
  get(path: string, options: CompileOptions): ObjectFile | undefined {
    try {
      const bytes = readPlainFile(this.fileFor(path));
      const entry = bytes && (deserialize(bytes) as { key: string; object: ObjectFile });
      return entry?.key === keyOf(options) ? entry.object : undefined;
    } catch {
      return undefined;
    }
  }

  put(object: ObjectFile, options: CompileOptions): void {
    try {
      writeWhole(this.fileFor(object.path), serialize({ key: keyOf(options), object }), false);
    } catch {
      // A full disk is reported when the build is recorded.
    }
  }

  private fileFor(path: string): string {
    return generatedPath(this.root, join("objects", contentHash(path).slice(0, 24)));
  }
}
