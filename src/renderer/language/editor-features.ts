import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { sourceKind } from "../editor/languages/index.ts";
import { attempt } from "../shell/notices.tsx";
import { uriOf } from "../state/project.ts";
import { useHost } from "../state/settings.ts";
import { languageClient } from "./client.ts";
import { goToDefinition } from "./navigation.ts";

/** Completion, hover, signature help, and Ctrl-click for a definition. */
export function languageFeatures(path: string): Extension {
  const clickForDefinition = EditorView.domEventHandlers({
    click(event, view) {
      const modifier = useHost.getState().platform === "mac" ? event.metaKey : event.ctrlKey;
      if (modifier) attempt(() => goToDefinition({ path, view }));
    },
  });
  return [languageClient()?.plugin(uriOf(path), sourceKind(path)) ?? [], clickForDefinition];
}
