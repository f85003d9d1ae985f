/** What a program needs and its project's model lacks. */
import type { ObjectFile } from "../../cc/driver.ts";
import { readAout } from "../../formats/aout.ts";
import type { Diagnostic } from "../../formats/diagnostic.ts";
import type { Project } from "../projects/project.ts";

export function modelErrors(_project: Project): Diagnostic[] {
  return [];
}

export function modelWarnings(
  _project: Project,
  _name: string,
  executable: Uint8Array,
  _objects: readonly ObjectFile[],
): Diagnostic[] {
  readAout(executable);
  return [];
}
