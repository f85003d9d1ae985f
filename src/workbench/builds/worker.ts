/** The thread in which the IDE compiles. Its events are a build's progress, from 0 to 1. */
import { exportBuild } from "../export/index.ts";
import { postEvent, serveCalls } from "../workers.ts";
import { assemblyView } from "./assembly-view.ts";
import { buildProject } from "./build.ts";
import { ObjectCache } from "./object-cache.ts";
import type { Build } from "./products.ts";

/** By then the program that was built has started. */
const SAVE_DELAY_MILLISECONDS = 200;

let cache: ObjectCache | undefined;

function build(root: string): Build {
  const used = (cache = cache?.root === root ? cache : new ObjectCache(root));
  const built = buildProject(root, { onProgress: postEvent, cache });
  setTimeout(() => used.save(), SAVE_DELAY_MILLISECONDS);
  return built;
}

const methods = { build, assemblyView, exportBuild };

export type BuildWorker = typeof methods;

serveCalls(methods);
