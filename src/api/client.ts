/** The page's typed view of the workbench, the same on the desktop and in a browser. */
import type { EventName, Events } from "./events.ts";
import type { Failure, Params, RequestName, Result } from "./requests.ts";
import type { Transport } from "./transport.ts";

export class RequestError extends Error {
  readonly code: Failure["code"];

  constructor(failure: Failure) {
    super(failure.message);
    this.code = failure.code;
  }
}

/** Parameters may be left out where none is required. */
type Arguments<Name extends RequestName> =
  Record<string, never> extends Params<Name> ? [params?: Params<Name>] : [params: Params<Name>];

export class Client {
  private readonly listeners = new Map<EventName, Set<(data: never) => void>>();

  constructor(private readonly transport: Transport) {
    transport.listen(({ event, data }) => {
      for (const listener of this.listeners.get(event) ?? []) listener(data as never);
    });
  }

  /** Rejects with a `RequestError`. */
  async call<Name extends RequestName>(
    name: Name,
    ...[params]: Arguments<Name>
  ): Promise<Result<Name>> {
    const reply = await this.transport.request(name, params ?? {});
    if (!reply.ok) throw new RequestError(reply.failure);
    return reply.value as Result<Name>;
  }

  /** Returns the way to stop listening. */
  on<Name extends EventName>(event: Name, listener: (data: Events[Name]) => void): () => void {
    const listeners = this.listeners.get(event) ?? new Set();
    this.listeners.set(event, listeners.add(listener));
    return () => void listeners.delete(listener);
  }
}
