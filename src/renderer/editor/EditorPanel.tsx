import { Disc3, FileQuestion } from "lucide-react";
import { useCallback, useEffect, useState } from "react";
import type { ReactElement } from "react";
import { Button } from "../components/Button.tsx";
import { baseName, counted, sentence } from "../components/format.ts";
import { EmptyState } from "../components/Panel.tsx";
import { useLoaded } from "../components/useLoaded.ts";
import { browsePack } from "../disk/packs.ts";
import { removePanel } from "../shell/layout.ts";
import type { PanelProps } from "../shell/panels.ts";
import { api } from "../state/api.ts";
import { BinaryView } from "./BinaryView.tsx";
import { loadFile, TextDocument } from "./documents.ts";
import { TextEditor } from "./TextEditor.tsx";

export default function EditorPanel({ id, subject: path }: PanelProps): ReactElement | null {
  const [changes, setChanges] = useState(0);
  useEffect(
    () => api.on("files", ({ paths }) => paths.includes(path) && setChanges((count) => count + 1)),
    [path],
  );
  const { value: file, failure } = useLoaded(
    useCallback(() => loadFile(path), [path]),
    changes,
  );
  if (failure !== undefined) {
    return (
      <EmptyState
        icon={FileQuestion}
        title={`${baseName(path)} cannot be opened`}
        action={<Button onClick={() => removePanel(id)}>Close</Button>}
      >
        {sentence(failure)}
      </EmptyState>
    );
  }
  if (!file) return null;
  if (file instanceof TextDocument) return <TextEditor id={id} document={file} />;
  if (file.kind === "binary")
    return <BinaryView name={path} bytes={file.bytes} listing={file.listing} />;
  if (file.kind === "large") {
    return (
      <EmptyState icon={FileQuestion} title={`${baseName(path)} is too large to show`}>
        It has {counted(file.size, "byte")}.
      </EmptyState>
    );
  }
  const browse = (): void => {
    browsePack(path);
    removePanel(id);
  };
  return (
    <EmptyState
      icon={Disc3}
      title={`${baseName(path)} is a disk pack`}
      action={
        <Button kind="primary" onClick={browse}>
          Browse Its Files
        </Button>
      }
    >
      To boot it, put it in a drive in the Machine panel.
    </EmptyState>
  );
}
