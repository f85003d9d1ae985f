/** The language server for the IDE, whose messages come and go as plain objects. */
import { createConnection } from "vscode-languageserver";
import * as rpc from "vscode-languageserver/node";
import { LanguageServer } from "../../language/server.ts";
import { ProjectHost } from "./host.ts";

export interface LanguageSession {
  receive(message: object): void;
  filesChanged(): void;
  dispose(): void;
}

class Inbox extends rpc.AbstractMessageReader {
  deliver?: rpc.DataCallback;

  listen(callback: rpc.DataCallback): rpc.Disposable {
    this.deliver = callback;
    return rpc.Disposable.create(() => (this.deliver = undefined));
  }
}

class Outbox extends rpc.AbstractMessageWriter {
  constructor(private readonly send: (message: object) => void) {
    super();
  }

  /** Through JSON, so that the page gets just what a client on a pipe would. */
  async write(message: rpc.Message): Promise<void> {
    this.send(JSON.parse(JSON.stringify(message)));
  }

  end(): void {}
}

/** `root` is the project's real path. Nothing outside it is read but the system's own sources. */
export function startLanguageSession(options: {
  root: string;
  send: (message: object) => void;
}): LanguageSession {
  const inbox = new Inbox();
  const dispose = (): void => {
    server.stop();
    connection.dispose();
  };
  const connection = createConnection(
    (logger) => rpc.createProtocolConnection(inbox, new Outbox(options.send), logger),
    { shutdownReceived: false, initialize: () => {}, exit: dispose },
  );
  const server = new LanguageServer(connection, () => new ProjectHost([options.root], true));
  return {
    receive: (message) => inbox.deliver?.(message as rpc.Message),
    filesChanged: () => server.filesChanged(),
    dispose,
  };
}
