import { ListTree } from "lucide-react";
import { useCallback } from "react";
import type { ReactElement } from "react";
import { EmptyState } from "../components/Panel.tsx";
import { Tree } from "../components/Tree.tsx";
import { useLoaded } from "../components/useLoaded.ts";
import { openFile, useCursor } from "../editor/editors.ts";
import { useSettledText } from "../editor/useSettledText.ts";
import { useLayout } from "../shell/layout.ts";
import { fileSymbols } from "./symbols.ts";

export default function OutlinePanel(): ReactElement {
  const path = useLayout(({ editor }) => editor?.subject) ?? "";
  const cursorLine = useCursor(({ line }) => line);
  const { value: symbols = [], failure } = useLoaded(
    useCallback(() => fileSymbols(path), [path]),
    useSettledText(path),
  );
  if (symbols.length === 0) {
    return (
      <EmptyState icon={ListTree} title="No outline">
        {failure ??
          "The functions, variables and structures of the file in the editor are listed here."}
      </EmptyState>
    );
  }
  const rows = symbols.map(({ name, detail, icon: Icon, depth, line, column }, index) => ({
    id: String(index),
    depth,
    label: [name, detail].filter(Boolean).join(", "),
    open: () => openFile(path, { line, column, how: "show" }),
    edit: () => openFile(path, { line, column }),
    content: (
      <>
        <Icon className="muted" aria-hidden />
        <code>{name}</code>
        <span className="clip hint">{detail}</span>
      </>
    ),
  }));
  return (
    <Tree
      label="Outline"
      rows={rows}
      selected={String(symbols.findLastIndex(({ line }) => line <= cursorLine))}
      fill
    />
  );
}
