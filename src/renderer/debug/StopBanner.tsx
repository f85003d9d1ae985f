import { UndoDot } from "lucide-react";
import type { ReactNode } from "react";
import { CommandButton } from "../commands/CommandButton.tsx";
import { Button } from "../components/Button.tsx";
import { sentence } from "../components/format.ts";
import { Banner } from "../components/Panel.tsx";
import { attempt } from "../shell/notices.tsx";
import { hasDrifted, useDrifts } from "./built-source.ts";
import { run } from "./running.ts";
import { pathOfFrame, useDebug } from "./session.ts";
import type { DebugState } from "./session.ts";

export function stopText({ reason, description, text }: NonNullable<DebugState["stop"]>): string {
  const words = [...new Set([description, text])].filter(Boolean).join(": ");
  return sentence(words || (reason === "pause" ? "paused" : `stopped at a ${reason}`));
}

/** Above the file that the program is stopped in: why it crashed, or that this is not its text. */
export function StopBanner({ path }: { path: string }): ReactNode {
  const stop = useDebug((debug) =>
    debug.phase === "stopped" && pathOfFrame(debug.frame) === path ? debug.stop : undefined,
  );
  const drifted = useDrifts((drifts) => hasDrifted(drifts[path]));
  if (stop?.reason === "exception") {
    const stepBack = <CommandButton command="debug.stepBack" icon={UndoDot} label="Step Back" />;
    return (
      <Banner tone="error" actions={stepBack}>
        {stopText(stop)}
      </Banner>
    );
  }
  if (!stop || !drifted) return null;
  return (
    <Banner tone="info" actions={<Button onClick={() => attempt(run)}>Run This Text</Button>}>
      The program was built from an earlier text of this file.
    </Banner>
  );
}
