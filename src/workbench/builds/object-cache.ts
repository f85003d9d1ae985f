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

interface Entry {
  key: string;
  object: ObjectFile;
}

/** The last object of each source, here and in `.sixth/objects`. A failure only costs a compile. */
export class ObjectCache {
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly unsaved = new Set<string>();

  constructor(readonly root: string) {}

  /** Whether its source and headers have changed since is for the caller to ask. */
  get(path: string, options: CompileOptions): ObjectFile | undefined {
    if (!this.entries.has(path)) this.entries.set(path, this.load(path));
    const entry = this.entries.get(path);
    return entry?.key === keyOf(options) ? entry.object : undefined;
  }

  put(object: ObjectFile, options: CompileOptions): void {
    this.entries.set(object.path, { key: keyOf(options), object });
    this.unsaved.add(object.path);
  }

  save(): void {
    try {
      for (const path of this.unsaved) {
        writeWhole(this.fileFor(path), serialize(this.entries.get(path)), false);
      }
    } catch {
      // A full disk is reported when the build is recorded.
    }
    this.unsaved.clear();
  }

  private load(path: string): Entry | undefined {
    try {
      const bytes = readPlainFile(this.fileFor(path));
      return bytes && (deserialize(bytes) as Entry);
    } catch {
      return undefined;
    }
  }

  private fileFor(path: string): string {
    return generatedPath(this.root, join("objects", contentHash(path).slice(0, 24)));
  }
}
