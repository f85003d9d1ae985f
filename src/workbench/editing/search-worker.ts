/** Search has a thread of its own, because a user's pattern can take for ever to fail. */
import { serveCalls } from "../workers.ts";
import { findInProject, planReplacement } from "./search.ts";

const methods = { findInProject, planReplacement };

export type SearchWorker = typeof methods;

serveCalls(methods);
