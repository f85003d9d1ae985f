import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { MANIFEST_NAME } from "../../api/manifest.ts";
import type { RecentProject } from "../../api/projects.ts";
import { dataFolder } from "../paths.ts";
import { JsonFile } from "../storage/json-file.ts";
import { createProject, DEFAULT_TEMPLATE, projectsFolder } from "./templates.ts";

const KEPT = 20;

const schema = z.object({
  projects: z.array(z.object({ name: z.string(), root: z.string(), time: z.string() })),
});

const file = (): JsonFile<z.infer<typeof schema>> =>
  new JsonFile(join(dataFolder(), "recent.json"), schema);

/** One on a drive that is unplugged stays on the list, for when it is back. */
const stored = (): RecentProject[] => file().read()?.projects ?? [];

/** The latest first. */
export function recentProjects(): RecentProject[] {
  return stored().filter(({ root }) => existsSync(root));
}

export function rememberProject(name: string, root: string): void {
  const others = stored().filter((project) => project.root !== root);
  const latest = { name, root, time: new Date().toISOString() };
  file().write({ projects: [latest, ...others].slice(0, KEPT) });
}

export function forgetProject(root: string): void {
  file().write({ projects: stored().filter((project) => project.root !== root) });
}

/** What to open when no folder is named: the project here, the last one, or a first example. */
export function startingProject(): string {
  if (existsSync(MANIFEST_NAME)) return process.cwd();
  const [latest] = recentProjects();
  if (latest) return latest.root;
  const example = join(projectsFolder(), DEFAULT_TEMPLATE);
  if (!existsSync(example)) createProject(example, DEFAULT_TEMPLATE);
  return example;
}
