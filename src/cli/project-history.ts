import { History } from "../workbench/history/history.ts";
import {
  generatedPath,
  HISTORY_NAME,
  isReadOnlyProject,
  READ_ONLY_NOTICE,
} from "../workbench/storage/generated.ts";

export function warn(message: string): void {
  process.stderr.write(`sixth: warning: ${message}\n`);
}

/** Opens a project's history for one command, and closes it again. */
export function withHistory<Value>(root: string, work: (history: History) => Value): Value {
  if (isReadOnlyProject(root)) warn(READ_ONLY_NOTICE);
  const history = new History(generatedPath(root, HISTORY_NAME), warn);
  try {
    return work(history);
  } finally {
    history.close();
  }
}
