import type { ReactElement } from "react";
import type { CommandId } from "../../api/commands.ts";
import { isEnabled, keysOf, runCommand } from "../commands/registry.ts";
import { IconButton } from "../components/Button.tsx";
import { toggleEdge } from "./groups.ts";
import { closePanel, useLayout } from "./layout.ts";
import type { PanelRef } from "./layout.ts";
import { attempt } from "./notices.tsx";
import { panels } from "./panels.ts";
import type { PanelName } from "./panels.ts";

type Stop = [PanelName, CommandId];

const upper: Stop[] = [
  ["files", "view.files"],
  ["search", "edit.findInProject"],
  ["outline", "view.outline"],
  ["debugger", "view.debugger"],
  ["timeline", "view.timeline"],
  ["profile", "view.profile"],
  ["assembly", "view.assembly"],
  ["addressSpace", "view.addressSpace"],
  ["history", "view.history"],
  ["machine", "view.machine"],
  ["frontPanel", "view.frontPanel"],
];

const lower: Stop[] = [
  ["manual", "help.manual"],
  ["welcome", "help.welcome"],
  ["settings", "project.settings"],
];

function putAway({ id, name }: PanelRef): void {
  if (panels[name].place !== "left" || !toggleEdge("left")) attempt(() => closePanel(id));
}

/** The main panels, each one click away. A second click puts a panel away again. */
export function Rail(): ReactElement {
  const visible = useLayout((layout) => layout.visible);
  const button = ([name, command]: Stop): ReactElement => {
    const { title, icon } = panels[name];
    const shown = visible.find((panel) => panel.name === name);
    const keys = keysOf(command);
    return (
      <IconButton
        key={name}
        icon={icon}
        label={title}
        title={keys ? `${title} (${keys})` : title}
        pressed={shown !== undefined}
        disabled={!isEnabled(command)}
        onClick={() => (shown ? putAway(shown) : runCommand(command))}
      />
    );
  };
  return (
    <nav className="rail" aria-label="Panels">
      {upper.map(button)}
      <span className="grow" />
      {lower.map(button)}
    </nav>
  );
}
