/** The thread in which the IDE compiles. Its events are a build's progress, from 0 to 1. */
import { setTimeout as sleep } from "node:timers/promises";
import { exportBuild } from "../export/index.ts";
import { postEvent, serveCalls } from "../workers.ts";
import { assemblyView } from "./assembly-view.ts";
import { buildProject } from "./build.ts";
import { ObjectCache } from "./object-cache.ts";
import type { Build } from "./products.ts";

/** By then the program that was built has started. */
const SAVE_DELAY_MILLISECONDS = 200;
/** V8 has optimised the compiler once it has compiled about this many bytes. */
const WARMING_BYTES = 150_000;
const MOST_WARMING_BUILDS = 12;

let cache: ObjectCache | undefined;
let builds = 0;

function build(root: string): Build {
  const used = (cache = cache?.root === root ? cache : new ObjectCache(root));
  const built = buildProject(root, { onProgress: postEvent, cache });
  setTimeout(() => used.save(), SAVE_DELAY_MILLISECONDS);
  builds++;
  return built;
}

/** Fills the cache. A small project is then built again and again, until the user builds it. */
async function warmUp(root: string): Promise<void> {
  const bytes = build(root).sources.reduce((sum, file) => sum + file.bytes.length, 0);
  const before = builds;
  for (let left = Math.min(MOST_WARMING_BUILDS, WARMING_BYTES / bytes); left > 2; left--) {
    await sleep(10);
    if (builds !== before) return;
    buildProject(root, { cache: null });
  }
}

const methods = { build, warmUp, assemblyView, exportBuild };

export type BuildWorker = typeof methods;

serveCalls(methods);
