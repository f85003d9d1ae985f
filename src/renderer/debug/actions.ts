/** What the Run menu's commands do. */
import type { Action } from "../commands/registry.ts";
import { cursorPlace } from "../editor/editors.ts";
import type { Editor } from "../editor/editors.ts";
import { inSource } from "../editor/actions.ts";
import { api } from "../state/api.ts";
import { isLive, isOn, useMachine } from "../state/machine.ts";
import { hasProject, toHostPath } from "../state/project.ts";
import { dropProfile, takeProfile, useProfile } from "./annotations.ts";
import { addBreakpoint, editBreakpointAt } from "./BreakpointDialog.tsx";
import { removeBreakpoints, toggleBreakpoint } from "./breakpoints.ts";
import { compareWithBuild, lineInBuild } from "./built-source.ts";
import { expressionAt } from "./expression-at.ts";
import { build, restart, run } from "./running.ts";
import { move, request, useDebug } from "./session.ts";
import { goToLastWrite } from "./Variables.tsx";

const OVERTAKING_MS = 1500;

function isStopped(): boolean {
  return useDebug.getState().phase === "stopped";
}

function hasPast(): boolean {
  return isStopped() || useDebug.getState().phase === "ended";
}

function thread(): { threadId: number } {
  return { threadId: useDebug.getState().threadId };
}

function selectedExpression({ view: { state } }: Editor): string {
  const { from, to, empty } = state.selection.main;
  if (!empty) return state.sliceDoc(from, to);
  const line = state.doc.lineAt(from);
  const span = expressionAt(line.text, from - line.from);
  if (!span) throw new Error("put the cursor on a variable, or select an expression");
  return line.text.slice(span.from, span.to);
}

async function runToCursor(editor: Editor): Promise<void> {
  const { path, line } = cursorPlace(editor);
  await compareWithBuild(path);
  await move("sixth/runTo", { path: toHostPath(path), line: lineInBuild(path, line) });
}

/** A second press that merely overtakes the next stop must not throw the run away. */
function runOrContinue(): Promise<void> | undefined {
  const { phase, movedAt } = useDebug.getState();
  if (phase === "stopped" || useMachine.getState().state === "paused")
    return move("continue", thread());
  return phase === "running" && Date.now() - movedAt < OVERTAKING_MS ? undefined : run();
}

function atStop({ run: act, when }: Action): Action {
  return { run: act, when: () => isStopped() && (when?.() ?? true) };
}

export const debugActions = {
  "run.build": { when: hasProject, run: build },
  "run.start": {
    when: () => hasProject() || isStopped(),
    run: runOrContinue,
  },
  "run.withoutDebugging": { when: hasProject, run: () => run({ debug: false }) },
  "run.shell": { when: hasProject, run: () => run({ shell: true }) },
  "run.stop": { when: () => isLive() || isStopped(), run: () => api.call("run.stop") },
  "run.restart": { when: isOn, run: restart },
  "debug.pause": { when: () => isLive() && !isStopped(), run: () => request("pause", thread()) },
  "debug.stepOver": atStop({ run: () => move("next", thread()) }),
  "debug.stepInto": atStop({ run: () => move("stepIn", thread()) }),
  "debug.stepOut": atStop({ run: () => move("stepOut", thread()) }),
  "debug.stepInstruction": atStop({
    run: () => move("stepIn", { ...thread(), granularity: "instruction" }),
  }),
  "debug.runToCursor": atStop(inSource(runToCursor)),
  "debug.stepBack": { when: hasPast, run: () => move("stepBack", thread()) },
  "debug.reverseContinue": { when: hasPast, run: () => move("reverseContinue", thread()) },
  "debug.lastWrite": atStop(inSource((editor) => goToLastWrite(selectedExpression(editor)))),
  "debug.toggleHeat": {
    when: () => hasPast() || useProfile.getState().profile !== undefined,
    run: () => (useProfile.getState().profile ? dropProfile() : takeProfile()),
  },
  "debug.toggleBreakpoint": inSource((editor) =>
    toggleBreakpoint(editor.path, cursorPlace(editor).line),
  ),
  "debug.editBreakpoint": inSource((editor) =>
    editBreakpointAt(editor.path, cursorPlace(editor).line),
  ),
  "debug.addBreakpoint": { run: addBreakpoint },
  "debug.removeBreakpoints": { run: () => removeBreakpoints(() => true) },
} satisfies Record<string, Action>;
