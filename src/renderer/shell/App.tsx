import type { ReactElement } from "react";
import { Banner } from "../components/Panel.tsx";
import { useProject } from "../state/project.ts";
import { useHost } from "../state/settings.ts";
import { Dialogs } from "./dialogs.tsx";
import { Dock } from "./Dock.tsx";
import { Notices } from "./notices.tsx";
import { Rail } from "./Rail.tsx";
import "./shell.css";
import { StatusBar } from "./StatusBar.tsx";
import { TitleBar } from "./TitleBar.tsx";

function ConnectionAlert(): ReactElement | null {
  if (useHost(({ connected }) => connected)) return null;
  return (
    <Banner tone="error">
      The connection to <code>sixth serve</code> is lost. Keep this page open: it holds your edits,
      and goes on trying.
    </Banner>
  );
}

function WindowTitle(): ReactElement {
  const name = useProject(({ project }) => project?.name);
  return <title>{name ? `${name} – Sixth` : "Sixth"}</title>;
}

export function App(): ReactElement {
  return (
    <div className="app">
      <WindowTitle />
      <TitleBar />
      <ConnectionAlert />
      <Rail />
      <Dock />
      <StatusBar />
      <Notices />
      <Dialogs />
    </div>
  );
}
