/** The thread in which the IDE compiles. Its events are a build's progress, from 0 to 1. */
import { exportBuild } from "../export/index.ts";
import { postEvent, serveCalls } from "../workers.ts";
import { buildProject } from "./build.ts";
import type { Build } from "./products.ts";
import { assemblyView } from "./assembly-view.ts";

const methods = {
  build: (root: string): Build => buildProject(root, { onProgress: postEvent }),
  assemblyView,
  exportBuild,
};

export type BuildWorker = typeof methods;

serveCalls(methods);
