import { decodeText } from "../../formats/source-text.ts";
import { restoreSources } from "../history/restore.ts";
import type { Context, Handlers } from "./context.ts";

export function historyHandlers(context: Context): Handlers<"history"> {
  return {
    "history.list": (query) => context.workspace().history.list(query),
    "history.get": ({ id }) => context.workspace().history.details(id),
    "history.source": ({ id, path }) => {
      const bytes = context.workspace().history.source(id, path);
      return bytes ? decodeText(bytes).text : null;
    },
    "history.label": ({ id, ...label }) => {
      context.workspace().history.label(id, label);
      context.emit("history", {});
    },
    "history.restore": ({ id }) => {
      const workspace = context.workspace();
      const { history, root } = workspace;
      const checkpoint = restoreSources(history, root, id);
      const sources = [id, checkpoint].flatMap((build) => history.details(build).sources);
      workspace.changed({ paths: [...new Set(sources.map(({ path }) => path))], tree: true });
      context.emit("history", {});
      return { checkpoint };
    },
    "history.prune": ({ keep }) => {
      const removed = context.workspace().history.prune(keep);
      context.emit("history", {});
      return { removed };
    },
  };
}
