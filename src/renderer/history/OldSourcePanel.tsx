import { useCallback } from "react";
import type { ReactNode } from "react";
import { Failure } from "../components/Panel.tsx";
import { useLoaded } from "../components/useLoaded.ts";
import { CodeView } from "../editor/CodeView.tsx";
import type { PanelProps } from "../shell/panels.ts";
import { loadOldSource } from "./old-source.ts";

/** The subject is a build's number and a path. */
export default function OldSourcePanel({ subject }: PanelProps): ReactNode {
  const [id, path] = subject.split(/ (.*)/s);
  const { value: source, failure } = useLoaded(
    useCallback(() => loadOldSource(Number(id), path), [id, path]),
  );
  if (failure !== undefined) return <Failure message={failure} />;
  return source && <CodeView {...source} />;
}
