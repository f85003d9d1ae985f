/** Calls into a worker thread, and events out of it. A worker that ends is started again on need. */
import { join } from "node:path";
import { parentPort, Worker } from "node:worker_threads";
import { messageOf, UserError } from "../formats/user-error.ts";
import { explainFailure } from "./failure.ts";
import { packageRoot } from "./paths.ts";

export type WorkerName = "build" | "machine" | "language" | "search";

type Methods = Record<string, (...args: never[]) => unknown>;
type Call = { id: number; method: string; args: never[] };
type Answer<Event> = { id: number; value?: unknown; error?: string } | { event: Event };

/** A worker that needs more ends by itself, and leaves the IDE standing. */
const resourceLimits = { maxOldGenerationSizeMb: 2048, stackSizeMb: 8 };

export class WorkerClient<Api extends Methods, Event = never> {
  onEvent: (event: Event) => void = () => {};
  /** The worker ended without being asked to. */
  onDeath: (message: string) => void = () => {};
  private worker: Worker | undefined;
  private nextId = 1;
  private readonly waiting = new Map<number, PromiseHandlers>();

  constructor(private readonly name: WorkerName) {}

  private start(): Worker {
    if (this.worker) return this.worker;
    const script = join(packageRoot, "out", "main", `${this.name}-worker.js`);
    const worker = new Worker(script, { resourceLimits, execArgv: [] });
    const died = (cause: string): void => {
      if (this.worker !== worker) return;
      const message = `the ${this.name} worker stopped (${cause}); it starts again when needed`;
      this.abandon(new UserError(message));
      this.onDeath(message);
    };
    worker.on("message", (answer: Answer<Event>) => this.worker === worker && this.receive(answer));
    worker.on("error", (error) => died(messageOf(error)));
    worker.on("exit", (status) => died(`status ${status}`));
    this.worker = worker;
    return worker;
  }

  call<Name extends keyof Api & string>(
    method: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.start().postMessage({ id, method, args });
      this.waiting.set(id, { resolve, reject });
    });
  }

  /** Ends the worker whatever it is doing. Calls under way fail with `reason`. */
  async end(reason: unknown = new UserError("stopped")): Promise<void> {
    const { worker } = this;
    this.abandon(reason);
    await worker?.terminate();
  }

  private abandon(reason: unknown): void {
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private receive(answer: Answer<Event>): void {
    if ("event" in answer) return this.onEvent(answer.event);
    const call = this.waiting.get(answer.id);
    this.waiting.delete(answer.id);
    if (answer.error === undefined) call?.resolve(answer.value as never);
    else call?.reject(new UserError(answer.error));
  }
}

interface PromiseHandlers {
  resolve: (value: never) => void;
  reject: (reason: unknown) => void;
}

/** In a worker: answers calls with these methods. */
export function serveCalls(methods: Methods): void {
  parentPort?.on("message", async ({ id, method, args }: Call) => {
    try {
      parentPort?.postMessage({ id, value: await methods[method](...args) });
    } catch (error) {
      if (process.env.SIXTH_TRACE) console.error(error);
      parentPort?.postMessage({ id, error: explainFailure(error) });
    }
  });
}

/** In a worker: tells the host something unasked. */
export function postEvent(event: unknown): void {
  parentPort?.postMessage({ event });
}
