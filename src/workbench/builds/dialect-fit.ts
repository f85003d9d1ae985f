/** For a folder with no manifest whose build has failed: which dialect its C is written in. */
import { MANIFEST_NAME } from "../../api/manifest.ts";
import { dialectNames } from "../../cc/dialects.ts";
import type { Diagnostic } from "../../formats/diagnostic.ts";
import { counted } from "../../formats/wording.ts";
import type { Plan } from "../projects/plan.ts";
import type { Project } from "../projects/project.ts";
import { Builder } from "./builder.ts";
import type { ProjectFiles } from "./project-files.ts";

/** Each of these ends its file with one error, and hides all that would have followed. */
const FATAL = new Set(["missing-file", "angle-include"]);

/** Lower is better, and the earlier numbers count for more. */
function scoreOf({ diagnostics, translatedAll }: Builder): number[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const fatal = errors.filter(({ code }) => FATAL.has(code));
  return [fatal.length, translatedAll ? 0 : 1, errors.length];
}

/** Tries the other dialectNames, and names the earliest that does best, if it does better. */
export function bestDialect(
  project: Project,
  plan: Plan,
  files: ProjectFiles,
  tried: Builder,
): Diagnostic[] {
  let best = { std: project.std, score: scoreOf(tried) };
  for (const std of dialectNames.filter((other) => other !== project.std)) {
    const score = scoreOf(new Builder({ ...project, std }, files).build(plan));
    const difference = score
      .map((value, at) => value - best.score[at])
      .find((value) => value !== 0);
    if ((difference ?? 0) < 0) best = { std, score };
    if (best.score[2] === 0) break;
  }
  const { std, score } = best;
  if (std === project.std) return [];
  const outcome = score[2] === 0 ? "builds" : `has ${counted(score[2], "error")}`;
  const message =
    `with no ${MANIFEST_NAME} this was compiled as ${project.std}; ` +
    `${std} fits best, where it ${outcome}`;
  const fix = { title: `Put { "std": "${std}" } in ${MANIFEST_NAME}`, edits: [], dialect: std };
  return [{ severity: "warning", code: "dialect-fit", message, fixes: [fix] }];
}
