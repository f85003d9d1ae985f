import type { z } from "zod";
import { decodeText } from "../../formats/source-text.ts";
import { newerFormat, readPlainFile, setAside, writeWhole } from "./files.ts";

const VERSION = 1;

function parse(bytes: Uint8Array): { version?: unknown } | undefined {
  try {
    return JSON.parse(decodeText(bytes).text) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * A small versioned JSON file. It is read afresh each time, since another Sixth may share it.
 * A damaged one is set aside. One from a newer version reads as absent and refuses to be written.
 */
export class JsonFile<Value extends object> {
  constructor(
    readonly path: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  read(): Value | undefined {
    const found = this.load();
    return found === "newer" ? undefined : found;
  }

  write(value: Value): void {
    if (this.load() === "newer") throw newerFormat(this.path);
    writeWhole(this.path, `${JSON.stringify({ version: VERSION, ...value }, null, 2)}\n`);
  }

  private load(): Value | "newer" | undefined {
    const bytes = readPlainFile(this.path);
    if (bytes === undefined) return undefined;
    const json = parse(bytes);
    if (typeof json?.version === "number" && json.version > VERSION) return "newer";
    const { data } = this.schema.safeParse(json);
    if (data === undefined) setAside(this.path);
    return data;
  }
}
