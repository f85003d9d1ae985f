import { UndoDot } from "lucide-react";
import type { ReactNode } from "react";
import { CommandButton } from "../commands/CommandButton.tsx";
import { sentence } from "../components/format.ts";
import { Banner } from "../components/Panel.tsx";
import { pathOfFrame, useDebug } from "./session.ts";
import type { DebugState } from "./session.ts";

export function stopText({ reason, description, text }: NonNullable<DebugState["stop"]>): string {
  const words = [...new Set([description, text])].filter(Boolean).join(": ");
  return sentence(words || (reason === "pause" ? "paused" : `stopped at a ${reason}`));
}

/** Says why the program crashed, above the file that it crashed in. */
export function StopBanner({ path }: { path: string }): ReactNode {
  const stop = useDebug((debug) =>
    debug.phase === "stopped" && pathOfFrame(debug.frame) === path ? debug.stop : undefined,
  );
  if (stop?.reason !== "exception") return null;
  return (
    <Banner
      tone="error"
      actions={<CommandButton command="debug.stepBack" icon={UndoDot} label="Step Back" />}
    >
      {stopText(stop)}
    </Banner>
  );
}
