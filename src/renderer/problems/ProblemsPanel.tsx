import { CircleCheck, Lightbulb } from "lucide-react";
import type { ReactElement } from "react";
import type { Diagnostic } from "../../formats/diagnostic.ts";
import { IconButton } from "../components/Button.tsx";
import { baseName } from "../components/format.ts";
import { EmptyState, Scroll, ToneIcon } from "../components/Panel.tsx";
import { openFile } from "../editor/editors.ts";
import { offerFixes } from "../language/edits.ts";
import { attempt } from "../shell/notices.tsx";
import { fromHostPath } from "../state/project.ts";
import "./problems.css";
import { useProblems } from "./problems.ts";

const MOST_SHOWN = 500;

function Place({ range }: Pick<Diagnostic, "range">): ReactElement | null {
  if (!range) return null;
  return (
    <button
      type="button"
      className="link code"
      title={range.file}
      onClick={() => openFile(fromHostPath(range.file), range)}
    >
      {baseName(range.file)}:{range.line}:{range.column}
    </button>
  );
}

/**
 * Messages in full, since the long ones are those that teach. `fixable` is for the present text.
 */
export function ProblemList({
  problems,
  fixable,
}: {
  problems: Diagnostic[];
  fixable?: boolean;
}): ReactElement {
  return (
    <ul className="problems">
      {problems.slice(0, MOST_SHOWN).map(({ severity, message, code, range, notes }, index) => (
        <li key={index}>
          <ToneIcon tone={severity} />
          <div className="grow">
            <span className="visually-hidden">{severity}: </span>
            <Place range={range} /> {message} <span className="hint">{code}</span>
            {notes?.map((note, at) => (
              <p key={at} className="muted">
                <Place range={note.range} /> {note.message}
              </p>
            ))}
          </div>
          {fixable && range && (
            <IconButton
              icon={Lightbulb}
              label="Quick Fix"
              onClick={() => attempt(() => offerFixes(range.file, range.line))}
            />
          )}
        </li>
      ))}
      {problems.length > MOST_SHOWN && (
        <li className="muted">And {problems.length - MOST_SHOWN} more.</li>
      )}
    </ul>
  );
}

export default function ProblemsPanel(): ReactElement {
  const { all } = useProblems();
  if (all.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Errors and warnings appear here as you type, and after each build.
      </EmptyState>
    );
  }
  return (
    <Scroll label="Problems">
      <ProblemList problems={all} fixable />
    </Scroll>
  );
}
