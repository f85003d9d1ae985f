import { Lock, Plus, Power, Save, Upload } from "lucide-react";
import type { ReactElement } from "react";
import type { Drive } from "../../api/machine.ts";
import { Button, IconButton } from "../components/Button.tsx";
import { baseName } from "../components/format.ts";
import { Group, Lamp } from "../components/Panel.tsx";
import { chooseMedium, chooseOutput } from "../files/transfer.ts";
import { pick } from "../palette/picker.tsx";
import { ask } from "../shell/dialogs.tsx";
import { attempt, notify } from "../shell/notices.tsx";
import { api } from "../state/api.ts";
import { useMachine } from "../state/machine.ts";

const devices: Record<string, string> = {
  rk: "RK05 disk",
  rl: "RL01 or RL02 disk",
  tm: "TM11 magtape",
  ptr: "Paper-tape reader",
  ptp: "Paper-tape punch",
};

function deviceOf(unit: string): string {
  return devices[unit.replace(/\d$/, "")];
}

async function attachTo(unit: string): Promise<void> {
  const path =
    unit === "ptp"
      ? await chooseOutput("Punch to a file", "punched.lda")
      : await chooseMedium(`What goes in ${unit.toUpperCase()}?`);
  if (path !== undefined) await api.call("machine.attach", { unit, path });
}

async function attachToAnother(): Promise<void> {
  const empty = useMachine.getState().drives.filter(({ medium }) => medium === null);
  const items = empty.map(({ unit }) => ({
    label: unit.toUpperCase(),
    detail: deviceOf(unit),
    value: unit,
  }));
  const unit = await pick({ title: "Which drive?", empty: "No empty drive matches.", items });
  if (unit !== undefined) await attachTo(unit);
}

async function save({ unit, medium }: Drive): Promise<boolean> {
  const name = baseName(medium ?? unit);
  const answer = await ask(
    `Save what the guest wrote to ${name}?`,
    "Type sync in the guest first, so that the pack is whole.",
    ["Save a Copy…", "Overwrite"],
  );
  const output =
    answer === "Save a Copy…" ? await chooseOutput("Save a copy", `copy-of-${name}`) : undefined;
  if (answer !== "Overwrite" && output === undefined) return false;
  const { path } = await api.call("machine.saveMedium", { unit, output });
  notify("info", `Saved ${baseName(path)}.`);
  return true;
}

async function detach(drive: Drive): Promise<void> {
  const question = `The guest has written to ${drive.unit.toUpperCase()}`;
  const answer = drive.changed
    ? await ask(question, "The file does not have those changes yet.", ["Save…", "Detach Anyway"])
    : "Detach Anyway";
  if (answer === undefined || (answer === "Save…" && !(await save(drive)))) return;
  await api.call("machine.detach", { unit: drive.unit });
}

function DriveRow({ drive, boot }: { drive: Drive; boot: (unit: string) => void }): ReactElement {
  const { unit, medium, writeLocked, changed } = drive;
  const name = unit.toUpperCase();
  const lock = (path: string): Promise<void> =>
    api.call("machine.attach", { unit, path, writeLocked: !writeLocked });
  return (
    <div className="drive" role="group" aria-label={name}>
      <Lamp lit={medium !== null} />
      <strong className="code">{name}</strong>
      <span
        className={medium === null ? "grow clip muted" : "grow clip"}
        title={medium ?? undefined}
      >
        {medium === null ? `${deviceOf(unit)}, empty` : baseName(medium)}
      </span>
      {changed && <span className="badge">changed</span>}
      {medium === null ? (
        <Button kind="quiet" onClick={() => attempt(() => attachTo(unit))}>
          Attach…
        </Button>
      ) : (
        <>
          <IconButton
            icon={Power}
            label={`Boot from ${name}`}
            disabled={unit === "ptp"}
            onClick={() => boot(unit)}
          />
          <IconButton
            icon={Lock}
            label={`Write-lock ${name}`}
            pressed={writeLocked}
            disabled={changed}
            onClick={() => attempt(() => lock(medium))}
          />
          <IconButton
            icon={Save}
            label={`Save ${name}`}
            disabled={!changed}
            onClick={() => attempt(() => save(drive))}
          />
          <IconButton
            icon={Upload}
            label={`Detach ${name}`}
            onClick={() => attempt(() => detach(drive))}
          />
        </>
      )}
    </div>
  );
}

/** The first drive of each kind, and every other that has something in it. */
export function Drives({ boot }: { boot: (unit: string) => void }): ReactElement {
  const drives = useMachine((machine) => machine.drives).filter(
    ({ unit, medium }) => medium !== null || /0$|ptr/.test(unit),
  );
  return (
    <Group
      title="Drives"
      actions={
        <Button icon={Plus} kind="quiet" onClick={() => attempt(attachToAnother)}>
          Another Drive
        </Button>
      }
    >
      <div className="rack">
        {drives.map((drive) => (
          <DriveRow key={drive.unit} drive={drive} boot={boot} />
        ))}
      </div>
      <p className="hint">A file that you attach keeps every byte until you save it.</p>
    </Group>
  );
}
