/** Unsaved edits, one file each under `.sixth/drafts`. */
import { existsSync, readdirSync } from "node:fs";
import { z } from "zod";
import type { Draft } from "../../api/projects.ts";
import { generatedPath } from "../storage/generated.ts";
import { sha256Of } from "../storage/hash.ts";
import { JsonFile } from "../storage/json-file.ts";

const schema = z.object({ path: z.string(), text: z.string(), base: z.string() });

const nameOf = (path: string): string => `${sha256Of(path).slice(0, 24)}.json`;

export class Drafts {
  constructor(
    private readonly root: string,
    private readonly warn?: (message: string) => void,
  ) {}

  list(): Draft[] {
    const folder = generatedPath(this.root, "drafts");
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names
      .filter((name) => name.endsWith(".json"))
      .flatMap((name) => this.file(name).read() ?? []);
  }

  put(draft: Draft): void {
    this.file(nameOf(draft.path)).write(draft);
  }

  discard(path: string): void {
    this.file(nameOf(path)).remove();
  }

  /** Follows a file, or a folder of them, to its new name. */
  rename(from: string, to: string): void {
    for (const draft of this.list()) {
      if (draft.path !== from && !draft.path.startsWith(`${from}/`)) continue;
      this.put({ ...draft, path: to + draft.path.slice(from.length) });
      this.discard(draft.path);
    }
  }

  private file(name: string): JsonFile<Draft> {
    return new JsonFile(generatedPath(this.root, "drafts", name), schema, this.warn);
  }
}
