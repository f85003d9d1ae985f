import type { Command } from "commander";
import { createConnection, type InitializeParams } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { LanguageServer } from "../../language/server.ts";
import { ProjectHost } from "../../workbench/language/host.ts";
import { pathOfUri } from "../../workbench/language/uris.ts";

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const root = rootUri ?? (rootPath && URI.file(rootPath).toString());
  const uris = workspaceFolders?.length
    ? workspaceFolders.map(({ uri }) => uri)
    : root
      ? [root]
      : [];
  return uris.flatMap((uri) => pathOfUri(uri) ?? []);
}

export function define(command: Command): void {
  command
    .option("--stdio", "accepted: editors pass it, and there is no other transport")
    .option("--clientProcessId <pid>", "leave when this process has ended")
    .action(() => {
      const connection = createConnection(process.stdin, process.stdout);
      new LanguageServer(connection, (params) => new ProjectHost(rootsOf(params), false));
    });
}
