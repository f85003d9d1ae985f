/** Short messages in the corner. A failure stays until it is dismissed. */
import { X } from "lucide-react";
import type { ReactElement } from "react";
import { create } from "zustand";
import { messageOf } from "../../formats/user-error.ts";
import { Button, IconButton } from "../components/Button.tsx";
import { isCancellation, sentence } from "../components/format.ts";
import { ToneIcon } from "../components/Panel.tsx";
import type { Tone } from "../components/Panel.tsx";

interface Notice {
  tone: Tone;
  message: string;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const SHOWN_FOR_MS = 6000;
const SHOWN_WITH_ACTION_FOR_MS = 15_000;

const useNotices = create<{ shown: Notice[] }>(() => ({ shown: [] }));

function dismiss(notice: Notice): void {
  useNotices.setState(({ shown }) => ({ shown: shown.filter((other) => other !== notice) }));
}

export function notify(tone: Tone, message: string, action?: Notice["action"]): void {
  const notice = { tone, message, action };
  useNotices.setState(({ shown }) => ({
    shown: [...shown.filter((other) => other.message !== message), notice].slice(-MOST_SHOWN),
  }));
  if (tone === "error") return;
  setTimeout(() => dismiss(notice), action ? SHOWN_WITH_ACTION_FOR_MS : SHOWN_FOR_MS);
}

export function reportFailure(error: unknown): void {
  if (isCancellation(error)) return;
  notify("error", sentence(messageOf(error)));
}

/** Starts something that nobody waits for. If it fails, the user is told why. */
export function attempt(action: () => unknown): void {
  (async () => action())().catch(reportFailure);
}

export function Notices(): ReactElement {
  return (
    <div className="notices" role="log" aria-label="Notices">
      {useNotices().shown.map((notice) => (
        <div key={notice.message} className="notice">
          <ToneIcon tone={notice.tone} />
          <p className="grow">{notice.message}</p>
          {notice.action && (
            <Button
              onClick={() => {
                dismiss(notice);
                attempt(() => notice.action?.run());
              }}
            >
              {notice.action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
