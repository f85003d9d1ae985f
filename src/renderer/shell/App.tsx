import type { ReactElement } from "react";
import { useProject } from "../state/project.ts";
import { ConnectionAlert } from "./ConnectionAlert.tsx";
import { Dialogs } from "./dialogs.tsx";
import { Dock } from "./Dock.tsx";
import { Notices } from "./notices.tsx";
import { Rail } from "./Rail.tsx";
import "./shell.css";
import { StatusBar } from "./StatusBar.tsx";
import { TitleBar } from "./TitleBar.tsx";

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
