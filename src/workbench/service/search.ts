import type { SearchWorker } from "../editing/search-worker.ts";
import { WorkerClient } from "../workers.ts";
import type { Context, Handlers } from "./context.ts";
import { Cancelled } from "./tasks.ts";

/** One search at a time: a new one cancels the last. */
export class SearchService {
  private readonly worker = new WorkerClient<SearchWorker>("search");
  private latest: Promise<unknown> | undefined;

  constructor(private readonly context: Context) {}

  readonly handlers: Handlers<"search"> = {
    "search.find": (query) => {
      const { root } = this.context.workspace();
      return this.alone("Searching", () => this.worker.call("findInProject", root, query));
    },
    "search.replace": async (request) => {
      const workspace = this.context.workspace();
      const { changed, replacements } = await this.alone("Replacing", () =>
        this.worker.call("planReplacement", workspace.root, request),
      );
      workspace.replaceFiles(changed, `Before replacing ${request.query}`);
      return { files: changed.length, replacements };
    },
  };

  close(): Promise<void> {
    return this.worker.end(new Cancelled());
  }

  private async alone<Value>(title: string, call: () => Promise<Value>): Promise<Value> {
    if (this.latest) void this.close();
    const search = this.context.tasks.run(title, ({ signal }) => {
      signal.onabort = () => void this.close();
      return call();
    });
    this.latest = search;
    try {
      return await search;
    } finally {
      if (this.latest === search) this.latest = undefined;
    }
  }
}
