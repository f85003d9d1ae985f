/** Fetches the workbench's state, then shows the IDE. */
import { messageOf } from "../formats/user-error.ts";
import "./no-eval.ts";
import "./styles/fonts.ts";
import "./styles/index.css";
import { CircleX } from "lucide-react";
import { createRoot } from "react-dom/client";
import { actions } from "./commands/actions.ts";
import { startCommands } from "./commands/registry.ts";
import { Button } from "./components/Button.tsx";
import { sentence } from "./components/format.ts";
import { EmptyState, Panel } from "./components/Panel.tsx";
import { followSerialLines } from "./console/serial-tabs.ts";
import { startAnnotations } from "./debug/annotations.ts";
import { startBreakpoints } from "./debug/breakpoints.ts";
import { startDrifts } from "./debug/built-source.ts";
import { rejoin, startDebugging } from "./debug/session.ts";
import { checkAllOnDisk, documentAtRisk, startDocuments } from "./editor/documents.ts";
import { connectLanguageServer, startLanguageClient } from "./language/client.ts";
import { startProblems } from "./problems/problems.ts";
import { App } from "./shell/App.tsx";
import { loadLayout } from "./shell/layout.ts";
import { attempt, reportFailure } from "./shell/notices.tsx";
import { startActivity } from "./state/activity.ts";
import { api } from "./state/api.ts";
import { refreshMachine, startMachine } from "./state/machine.ts";
import { hasProject, refreshProject, startProject } from "./state/project.ts";
import { isDesktop, startSettings } from "./state/settings.ts";
import { flushWrites } from "./state/writes.ts";

async function catchUp(): Promise<void> {
  await refreshProject();
  await flushWrites();
  await Promise.all([refreshMachine(), checkAllOnDisk()]);
  if (hasProject()) connectLanguageServer();
  rejoin();
}

/** Drafts outlive the page, if the workbench could keep them. The desktop asks for itself. */
function beforeLeaving(event: BeforeUnloadEvent): void {
  void flushWrites();
  if (!isDesktop() && documentAtRisk()) event.preventDefault();
}

async function start(): Promise<void> {
  startActivity();
  await Promise.all([startSettings(), startProject(), startMachine().catch(reportFailure)]);
  if (hasProject()) {
    await Promise.all(
      [loadLayout(), startDocuments(), startBreakpoints()].map((step) => step.catch(reportFailure)),
    );
    startLanguageClient();
    startProblems();
  }
  followSerialLines();
  startDrifts();
  startDebugging();
  startAnnotations();
  startCommands(actions);
  api.on("connection", ({ connected }) => connected && attempt(catchUp));
  api.on("flush", () => attempt(() => flushWrites().then(() => api.call("drafts.flushed"))));
  addEventListener("beforeunload", beforeLeaving);
}

const root = createRoot(document.getElementById("root") as HTMLElement);

start().then(
  () => root.render(<App />),
  (error: unknown) =>
    root.render(
      <Panel>
        <EmptyState
          icon={CircleX}
          title="Sixth could not start"
          action={<Button onClick={() => location.reload()}>Try Again</Button>}
        >
          {sentence(messageOf(error))}
        </EmptyState>
      </Panel>,
    ),
);
