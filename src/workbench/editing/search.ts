/** Find and replace across a project's text files, a line at a time. */
import { join } from "node:path";
import { limits } from "../../api/limits.ts";
import type { SearchMatch } from "../../api/projects.ts";
import type { Params, Result } from "../../api/requests.ts";
import { encodeText } from "../../formats/source-text.ts";
import { messageOf, UserError } from "../../formats/user-error.ts";
import type { ProjectFile } from "../builds/products.ts";
import { listFiles } from "../projects/tree.ts";
import { readPlainFile } from "../storage/files.ts";
import { textOf } from "./documents.ts";
import { Drafts } from "./drafts.ts";

const PREVIEW_BEFORE = 60;
const PREVIEW_LENGTH = 240;

function patternOf({ query, regex, matchCase, wholeWord }: Params<"search.find">): RegExp {
  const source = regex ? query : query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  try {
    return new RegExp(wholeWord ? `(?<!\\w)(?:${source})(?!\\w)` : source, matchCase ? "g" : "gi");
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}

/** A file that is too large, is shut or has just gone should not hide the rest. */
function readText(root: string, path: string): ReturnType<typeof textOf> {
  try {
    const bytes = readPlainFile(join(root, path), limits.fileBytes);
    return bytes && textOf(bytes);
  } catch {
    return undefined;
  }
}

export function findInProject(root: string, query: Params<"search.find">): Result<"search.find"> {
  const pattern = patternOf(query);
  const drafts = new Map(new Drafts(root).list().map(({ path, text }) => [path, text]));
  const matches: SearchMatch[] = [];
  for (const path of listFiles(root)) {
    const text = drafts.get(path) ?? readText(root, path)?.text ?? "";
    for (const [index, line] of text.split("\n").entries()) {
      for (const match of line.matchAll(pattern)) {
        if (match[0] === "") continue;
        if (matches.length === limits.searchMatches) return { matches, truncated: true };
        const from = Math.max(0, match.index - PREVIEW_BEFORE);
        matches.push({
          path,
          line: index + 1,
          column: match.index + 1,
          length: match[0].length,
          preview: line.slice(from, from + PREVIEW_LENGTH),
          previewColumn: from + 1,
        });
      }
    }
  }
  return { matches, truncated: false };
}

/** The files as they would be. Nothing is written. */
export function planReplacement(
  root: string,
  request: Params<"search.replace">,
): { changed: ProjectFile[]; replacements: number } {
  const pattern = patternOf(request);
  const { regex, replacement, paths } = request;
  const template = regex ? replacement : replacement.replaceAll("$", "$$$$");
  const chosen = paths && new Set(paths);
  const changed: ProjectFile[] = [];
  let replacements = 0;
  for (const path of listFiles(root).filter((file) => chosen?.has(file) ?? true)) {
    const found = readText(root, path);
    if (found === undefined) continue;
    const lines = found.text.split("\n");
    const text = lines.map((line) => line.replace(pattern, template)).join("\n");
    if (text === found.text) continue;
    for (const line of lines) replacements += line.match(pattern)?.length ?? 0;
    changed.push({ path, bytes: encodeText(text, found.style) });
  }
  return { changed, replacements };
}
