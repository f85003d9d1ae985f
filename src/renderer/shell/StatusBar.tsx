/** The foot of the window: the machine's state, problems, the cursor and the target. */
import { CircleX, TriangleAlert, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { CommandId } from "../../api/commands.ts";
import type { MachineStatus } from "../../api/machine.ts";
import { plainStyle } from "../../formats/source-text.ts";
import type { TextStyle } from "../../formats/source-text.ts";
import { counted, grouped } from "../../formats/wording.ts";
import { runCommand } from "../commands/registry.ts";
import { IconButton } from "../components/Button.tsx";
import { useShownState } from "../debug/shown-state.ts";
import { findDocument } from "../editor/documents.ts";
import { useCursor } from "../editor/editors.ts";
import { useProblems } from "../problems/problems.ts";
import { systemTitles } from "../settings/titles.ts";
import { useActivity } from "../state/activity.ts";
import { api } from "../state/api.ts";
import { isLive, useMachine } from "../state/machine.ts";
import { dialectOf, useProject } from "../state/project.ts";
import { useSettings } from "../state/settings.ts";
import { useLayout } from "./layout.ts";
import { attempt } from "./notices.tsx";

function Item({
  command,
  title,
  children,
}: {
  command: CommandId;
  title: string;
  children: ReactNode;
}): ReactElement {
  return (
    <button type="button" className="status-item" title={title} onClick={() => runCommand(command)}>
      {children}
    </button>
  );
}

function stateText({ state, exitStatus }: MachineStatus): string {
  const words = {
    off: "Ready",
    starting: "Starting",
    running: "Running",
    paused: "Paused",
    halted: "Halted",
  };
  return state === "exited" ? `Exited with status ${exitStatus ?? 0}` : words[state];
}

function speedText(perSecond: number): string {
  const millions = perSecond / 1e6;
  return millions < 0.05 ? "idle" : `${millions.toFixed(millions < 10 ? 1 : 0)} MIPS`;
}

function MachineState(): ReactElement {
  const machine = { ...useMachine(), state: useShownState() };
  return (
    <>
      <span className="status-item" role="status" aria-label="Machine state">
        {stateText(machine)}
      </span>
      {machine.state === "running" && (
        <span className="status-item" title="Millions of instructions a second">
          {speedText(machine.instructionsPerSecond)}
        </span>
      )}
    </>
  );
}

function Problems(): ReactElement {
  const all = useProblems((problems) => problems.all);
  const errors = all.filter(({ severity }) => severity === "error").length;
  const warnings = all.length - errors;
  return (
    <Item
      command="view.problems"
      title={`${counted(errors, "error")}, ${counted(warnings, "warning")}`}
    >
      <CircleX className={errors > 0 ? "error" : ""} aria-label="Errors" /> {errors}
      <TriangleAlert className={warnings > 0 ? "warning" : ""} aria-label="Warnings" /> {warnings}
    </Item>
  );
}

function Activity(): ReactNode {
  const { tasks, lastBuild } = useActivity();
  if (tasks.length > 0) {
    return tasks.map(({ task, title, fraction }) => (
      <span key={task} className="status-item">
        {title}
        <progress value={fraction} aria-label={title} />
        <IconButton
          icon={X}
          label={`Cancel: ${title}`}
          onClick={() => attempt(() => api.call("task.cancel", { task }))}
        />
      </span>
    ));
  }
  if (!lastBuild) return null;
  const bytes = lastBuild.programs.reduce((sum, { text, data, bss }) => sum + text + data + bss, 0);
  return (
    <Item command="view.history" title="Show History">
      Build {lastBuild.id}
      {lastBuild.ok
        ? `: ${grouped(bytes)} bytes in ${grouped(Math.round(lastBuild.milliseconds))} ms`
        : " failed"}
    </Item>
  );
}

const encodings = {
  "utf-8": "",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  latin1: "Latin-1",
};
const lineEndings = { "\n": "", "\r\n": "CRLF", "\r": "CR" };

/** Only what is out of the ordinary. */
function styleText({ encoding, byteOrderMark, lineEnding }: TextStyle = plainStyle): string {
  return [encodings[encoding], byteOrderMark && "BOM", lineEndings[lineEnding]]
    .filter(Boolean)
    .join(", ");
}

function Cursor(): ReactNode {
  const { path, line, column } = useCursor();
  if (!useLayout(({ visible, editor }) => visible.some(({ id }) => id === editor?.id))) return null;
  const style = styleText(findDocument(path)?.style);
  return (
    <>
      <Item command="go.line" title="Go to a line">
        Ln {line}, Col {column}
      </Item>
      {style && (
        <span className="status-item" title="The file is saved as it was found">
          {style}
        </span>
      )}
    </>
  );
}

function Target(): ReactNode {
  const project = useProject((state) => state.project);
  const path = useLayout(({ editor }) => editor?.subject);
  const machine = useMachine();
  const { cpu, system } = isLive(machine) || !project ? machine : project;
  return (
    <>
      {project && (
        <Item command="project.settings" title="The C dialect">
          {path === undefined ? project.std : dialectOf(path)} C
        </Item>
      )}
      <Item command="view.machine" title="The machine and its system">
        PDP-{cpu} · {systemTitles[system]}
      </Item>
    </>
  );
}

export function StatusBar(): ReactElement {
  const period = useSettings(({ keys }) => keys === "period");
  return (
    <footer className="status-bar">
      <MachineState />
      <Problems />
      <Activity />
      <span className="grow" />
      <Cursor />
      <Target />
      <Item
        command="console.toggleKeys"
        title={
          period
            ? "# erases, @ kills the line, Delete interrupts"
            : "Backspace erases, Ctrl+U kills the line, Ctrl+C interrupts"
        }
      >
        {period ? "Period keys" : "Modern keys"}
      </Item>
    </footer>
  );
}
