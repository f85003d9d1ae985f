import { Disc3, FileQuestion } from "lucide-react";
import { useCallback, useEffect, useState } from "react";
import type { ReactElement } from "react";
import { counted } from "../../formats/wording.ts";
import { Button } from "../components/Button.tsx";
import { baseName, sentence } from "../components/format.ts";
import { EmptyState } from "../components/Panel.tsx";
import { useLoaded } from "../components/useLoaded.ts";
import { browsePack } from "../disk/packs.ts";
import { bootFrom } from "../machine/boot.ts";
import { removePanel } from "../shell/layout.ts";
import { attempt } from "../shell/notices.tsx";
import type { PanelProps } from "../shell/panels.ts";
import { api } from "../state/api.ts";
import { BinaryView } from "./BinaryView.tsx";
import { loadFile, TextDocument } from "./documents.ts";
import { TextEditor } from "./TextEditor.tsx";

/** An RK05 holds 4,872 blocks, and SIMH may add one of its own. */
const LARGEST_RK05_FILE = 4873 * 512;

/** The name counts first, since a packed or half-used RL pack is a small file. */
function driveFor(path: string, size: number): "rk" | "rl" {
  return /\brl0?\d\b/i.test(baseName(path)) || size > LARGEST_RK05_FILE ? "rl" : "rk";
}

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
        <div className="row">
          <Button kind="primary" onClick={browse}>
            Browse Its Files
          </Button>
          <Button onClick={() => attempt(() => bootFrom(driveFor(path, file.size), [path]))}>
            Boot It
          </Button>
        </div>
      }
    >
      Its file keeps every byte until you save it.
    </EmptyState>
  );
}
