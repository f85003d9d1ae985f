/** What the commands that work on the present editor do. */
import { toggleComment } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import type { Action } from "../commands/registry.ts";
import { searchConsole } from "../console/terminals.ts";
import { packSavers } from "../disk/packs.ts";
import { quickFix } from "../language/edits.ts";
import { findReferences, goToDefinition, renameSymbol } from "../language/navigation.ts";
import { showPalette } from "../palette/palette.ts";
import { useLayout } from "../shell/layout.ts";
import { hasProject } from "../state/project.ts";
import { describeCursor } from "./describe.ts";
import { findDocument } from "./documents.ts";
import {
  activeEditor,
  canRetrace,
  cursorPlace,
  openFile,
  retrace,
  saveEverything,
} from "./editors.ts";
import type { Editor } from "./editors.ts";
import { openReplace } from "./FindBar.tsx";
import { sourceKind } from "./languages/index.ts";

function inEditor(act: (editor: Editor) => unknown): Action {
  return {
    when: () => activeEditor() !== undefined,
    run() {
      const editor = activeEditor();
      return editor && act(editor);
    },
  };
}

/** For C and assembler only. */
export function inSource(act: (editor: Editor) => unknown): Action {
  return { ...inEditor(act), when: () => sourceKind(activeEditor()?.path ?? "") !== undefined };
}

/** Searches whatever has the keyboard: the console, a listing or an editor. */
function find(): void {
  const { active } = useLayout.getState();
  if (active?.name === "console") return searchConsole(active.subject);
  const focused = document.activeElement?.closest<HTMLElement>(".cm-editor");
  const view = focused ? EditorView.findFromDOM(focused) : activeEditor()?.view;
  if (view) openSearchPanel(view);
}

/** How to save the pack that the user is in, or else the last file that they were in. */
function saver(): (() => unknown) | undefined {
  const document = findDocument(activeEditor()?.path ?? "");
  const pack = packSavers.get(useLayout.getState().active?.id ?? "");
  return pack ?? (document && (() => document.unsaved && document.save()));
}

export const editorActions = {
  "file.save": { when: () => saver() !== undefined, run: () => saver()?.() },
  "file.saveAll": { when: hasProject, run: saveEverything },
  "edit.find": { run: find },
  "edit.replace": inEditor(({ view }) => openReplace(view)),
  "edit.toggleComment": inSource(({ view }) => toggleComment(view)),
  "edit.rename": inSource(renameSymbol),
  "edit.quickFix": inSource(quickFix),
  "edit.showHover": inSource(({ view }) => describeCursor(view)),
  "go.editor": inEditor(({ path }) => openFile(path)),
  "view.split": inEditor((editor) =>
    openFile(editor.path, { ...cursorPlace(editor), split: true }),
  ),
  "go.symbol": inSource(() => showPalette("@")),
  "go.line": inEditor(() => showPalette(":")),
  "go.back": { when: () => canRetrace(-1), run: () => retrace(-1) },
  "go.forward": { when: () => canRetrace(1), run: () => retrace(1) },
  "go.definition": inSource(goToDefinition),
  "go.references": inSource(findReferences),
} satisfies Record<string, Action>;
