import type { Command } from "commander";
import { createConnection, type InitializeParams } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { LanguageServer } from "../../language/server.ts";
import { ProjectHost } from "../../workbench/language/host.ts";

function rootsOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.filter((uri) => uri.startsWith("file:")).map((uri) => URI.parse(uri).fsPath);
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
