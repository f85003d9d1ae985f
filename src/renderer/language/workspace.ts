/** The open documents as the language server knows them. A file may have several editors. */
import { LSPPlugin, Workspace } from "@codemirror/lsp-client";
import type { WorkspaceFile } from "@codemirror/lsp-client";
import { ChangeSet } from "@codemirror/state";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

class OpenFile implements WorkspaceFile {
  version = 0;
  readonly views = new Set<EditorView>();
  unsent: ChangeSet;

  constructor(
    readonly uri: string,
    readonly languageId: string,
    public doc: Text,
  ) {
    this.unsent = ChangeSet.empty(doc.length);
  }

  getView(main?: EditorView): EditorView | null {
    return main && this.views.has(main) ? main : ([...this.views][0] ?? null);
  }
}

export class SharedWorkspace extends Workspace {
  files: OpenFile[] = [];

  noteEdit(uri: string, changes: ChangeSet): void {
    const file = this.find(uri);
    if (file) file.unsent = file.unsent.compose(changes);
  }

  syncFiles(): ReturnType<Workspace["syncFiles"]> {
    return this.files
      .filter((file) => !file.unsent.empty)
      .map((file) => {
        const update = { file, prevDoc: file.doc, changes: file.unsent };
        file.doc = file.unsent.apply(file.doc);
        file.unsent = ChangeSet.empty(file.doc.length);
        file.version++;
        for (const view of file.views) LSPPlugin.get(view)?.clear();
        return update;
      });
  }

  openFile(uri: string, languageId: string, view: EditorView): void {
    let file = this.find(uri);
    if (!file) {
      file = new OpenFile(uri, languageId, view.state.doc);
      this.files.push(file);
      this.client.didOpen(file);
    }
    file.views.add(view);
  }

  closeFile(uri: string, view: EditorView): void {
    const file = this.find(uri);
    file?.views.delete(view);
    if (file?.views.size !== 0) return;
    this.files = this.files.filter((other) => other !== file);
    this.client.didClose(uri);
  }

  private find(uri: string): OpenFile | undefined {
    return this.files.find((file) => file.uri === uri);
  }
}
