/** New projects, copied from the examples. */
import { cpSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { closest } from "fastest-levenshtein";
import type { Template } from "../../api/projects.ts";
import { UserError } from "../../formats/user-error.ts";
import { dataFolder, packageRoot } from "../paths.ts";
import { loadProject } from "./project.ts";
import { isUnlisted, listFiles } from "./tree.ts";

const examples = join(packageRoot, "resources", "examples");

export const DEFAULT_TEMPLATE = "hello";

/** An example's description is "Title: what it shows". */
export function listTemplates(): Template[] {
  const names = readdirSync(examples).filter((name) => name !== DEFAULT_TEMPLATE);
  return [DEFAULT_TEMPLATE, ...names.sort()].map((name) => {
    const { manifest, std, system } = loadProject(join(examples, name));
    const [title, ...rest] = (manifest.description ?? name).split(": ");
    const description = rest.join(": ").replace(/^./, (letter) => letter.toUpperCase());
    return { name, title, description, std, system };
  });
}

/** The folder may be there already, if it is empty. */
export function createProject(folder: string, template: string): void {
  const names = readdirSync(examples);
  if (!names.includes(template)) {
    throw new UserError(
      `there is no template "${template}"; did you mean "${closest(template, names)}"? ` +
        `The templates are ${names.join(", ")}`,
    );
  }
  mkdirSync(folder, { recursive: true });
  if (!readdirSync(folder).every(isUnlisted)) {
    throw new UserError(`${folder} is not empty; a new project needs a folder of its own`);
  }
  const source = join(examples, template);
  for (const path of listFiles(source)) cpSync(join(source, path), join(folder, path));
}

/** Where projects go when the user names no place. */
export function projectsFolder(): string {
  return join(dataFolder(), "projects");
}

/** `name` in `parent`, or "name2" and so on if that is taken. */
export function unusedFolder(parent: string, name: string): string {
  for (let number = 1; ; number++) {
    const folder = join(parent, number === 1 ? name : `${name}${number}`);
    if (!existsSync(folder)) return folder;
  }
}
