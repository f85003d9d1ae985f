/** Edits that the server proposes, and quick fixes. They arrive unsaved, so Undo takes them back. */
import { ChangeSet } from "@codemirror/state";
import { Lightbulb } from "lucide-react";
import type * as lsp from "vscode-languageserver-protocol";
import { MANIFEST_NAME } from "../../api/manifest.ts";
import { loadFile, TextDocument } from "../editor/documents.ts";
import { cursorPlace, offsetOf, openFile } from "../editor/editors.ts";
import type { Editor } from "../editor/editors.ts";
import { pick } from "../palette/picker.tsx";
import { notify } from "../shell/notices.tsx";
import { api } from "../state/api.ts";
import { pathOfUri, uriOf, useProject } from "../state/project.ts";
import { askServer, published } from "./client.ts";

async function applyEdits(uri: string, edits: lsp.TextEdit[]): Promise<void> {
  const path = pathOfUri(uri);
  const document = await loadFile(path);
  if (!(document instanceof TextDocument) || document.readOnly)
    throw new Error(`${path} cannot be changed`);
  const offset = ({ line, character }: lsp.Position): number =>
    offsetOf(document.text, line + 1, character + 1);
  const changes = edits.map(({ range, newText }) => ({
    from: offset(range.start),
    to: offset(range.end),
    insert: newText,
  }));
  document.change(ChangeSet.of(changes, document.text.length));
  // A change of dialect should take effect at once.
  if (path === MANIFEST_NAME) await document.save();
  else openFile(path, { how: "behind" });
}

export async function applyWorkspaceEdit({
  changes = {},
  documentChanges = [],
}: lsp.WorkspaceEdit): Promise<void> {
  for (const [uri, edits] of Object.entries(changes)) await applyEdits(uri, edits);
  for (const change of documentChanges) {
    if ("edits" in change) {
      await applyEdits(change.textDocument.uri, change.edits as lsp.TextEdit[]);
    } else if (change.kind === "create") {
      const path = pathOfUri(change.uri);
      const exists = useProject.getState().files.some((file) => file.path === path);
      if (!exists) await api.call("files.create", { path, kind: "file" });
    }
  }
}

export interface QuickFix {
  title: string;
  apply: () => Promise<void>;
}

/** The fixes for the problems on a line, or for the one with this message. */
export async function fixesAt(path: string, line: number, message?: string): Promise<QuickFix[]> {
  const diagnostics = (published.get(path) ?? []).filter(
    (diagnostic) =>
      diagnostic.range.start.line === line - 1 &&
      (message ?? diagnostic.message) === diagnostic.message,
  );
  if (diagnostics.length === 0) return [];
  const range = {
    start: diagnostics[0].range.start,
    end: diagnostics[diagnostics.length - 1].range.end,
  };
  const params = { textDocument: { uri: uriOf(path) }, range, context: { diagnostics } };
  const actions = (await askServer<lsp.CodeAction[]>("textDocument/codeAction", params)) ?? [];
  return actions.map(({ title, edit, command }) => ({
    title,
    async apply() {
      if (edit) await applyWorkspaceEdit(edit);
      if (command)
        await askServer("workspace/executeCommand", {
          command: command.command,
          arguments: command.arguments,
        });
    },
  }));
}

export async function offerFixes(path: string, line: number): Promise<void> {
  const fixes = await fixesAt(path, line);
  if (fixes.length === 0) return notify("info", "There is no quick fix for this line.");
  const items = fixes.map((fix) => ({ label: fix.title, icon: Lightbulb, value: fix }));
  const chosen = await pick({ title: "Quick fixes", empty: "No fix matches.", items });
  await chosen?.apply();
}

export function quickFix(editor: Editor): Promise<void> {
  return offerFixes(editor.path, cursorPlace(editor).line);
}
