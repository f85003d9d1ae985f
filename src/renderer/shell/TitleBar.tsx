/** The head of the window: the program to run, the run controls and the state lamps. */
import {
  ArrowDownToDot,
  ArrowUpFromDot,
  Disc3,
  Hammer,
  Pause,
  Play,
  RedoDot,
  Rewind,
  RotateCcw,
  Square,
  UndoDot,
} from "lucide-react";
import type { ReactElement } from "react";
import { CommandButton } from "../commands/CommandButton.tsx";
import { MenuBar } from "../commands/MenuBar.tsx";
import { Select } from "../components/Field.tsx";
import { Lamp } from "../components/Panel.tsx";
import { useRunChoice } from "../debug/running.ts";
import { useDebug } from "../debug/session.ts";
import { useShownState } from "../debug/shown-state.ts";
import { useMachine } from "../state/machine.ts";
import { useProject } from "../state/project.ts";
import { useHost } from "../state/settings.ts";
import { Wordmark } from "./Wordmark.tsx";

function ProgramChoice(): ReactElement | null {
  const programs = useProject(({ project }) => project?.programs) ?? [];
  const { program = programs[0] } = useRunChoice();
  if (programs.length < 2) return null;
  return (
    <Select
      label="Program to run"
      value={program}
      choices={programs.map((name) => ({ value: name, label: name }))}
      onChange={(name) => useRunChoice.setState({ program: name })}
    />
  );
}

function RunControls(): ReactElement {
  const stopped = useDebug(({ phase }) => phase === "stopped");
  // The buttons' conditions depend on these too.
  useDebug(({ phase }) => phase);
  useMachine(({ state }) => state);
  return (
    <div className="run-controls" role="toolbar" aria-label="Run and debug">
      <ProgramChoice />
      <CommandButton
        command="run.start"
        icon={Play}
        kind="primary"
        label={stopped ? "Continue" : "Run"}
      />
      <CommandButton command="debug.pause" icon={Pause} />
      <CommandButton command="run.restart" icon={RotateCcw} />
      <CommandButton command="run.stop" icon={Square} />
      <hr />
      <CommandButton command="debug.stepOver" icon={RedoDot} />
      <CommandButton command="debug.stepInto" icon={ArrowDownToDot} />
      <CommandButton command="debug.stepOut" icon={ArrowUpFromDot} />
      <hr />
      <CommandButton command="debug.stepBack" icon={UndoDot} />
      <CommandButton command="debug.reverseContinue" icon={Rewind} />
    </div>
  );
}

/** The status bar says the same in words. */
function StateLamps(): ReactElement {
  const state = useShownState();
  const fault = useDebug(({ phase, stop }) => phase === "stopped" && stop?.reason === "exception");
  const lamps = {
    RUN: state === "running",
    PAUSE: state === "paused",
    TRAP: fault,
    HALT: state === "halted",
  };
  return (
    <div className="state-lamps" aria-hidden>
      {Object.entries(lamps).map(([legend, lit]) => (
        <span key={legend}>
          <Lamp lit={lit} />
          {legend}
        </span>
      ))}
    </div>
  );
}

export function TitleBar(): ReactElement {
  const browser = useHost(({ kind }) => kind === "browser");
  const name = useProject(({ project }) => project?.name);
  return (
    <header className="title-bar" data-theme="dark">
      <div className="row">
        <h1>
          <Wordmark />
        </h1>
        {browser ? <MenuBar /> : <span className="clip muted">{name}</span>}
      </div>
      <RunControls />
      <div className="row title-end">
        <StateLamps />
        <CommandButton command="run.build" icon={Hammer} kind="quiet" label="Build" />
        <CommandButton command="project.export" icon={Disc3} kind="quiet" label="Export" />
      </div>
    </header>
  );
}
