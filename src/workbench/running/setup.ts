/** Makes the guest that a session asks for, ready to run its first instruction. */
import type { MachineStatus } from "../../api/machine.ts";
import { readPaperTape } from "../../formats/paper-tape.ts";
import { UserError } from "../../formats/user-error.ts";
import type { Subject } from "../debugging/attach.ts";
import { Guest, startGuest } from "../guest/index.ts";
import type { GuestOptions, Media } from "../guest/index.ts";
import { startRunnable } from "../guest/runnable.ts";
import { watchedSystem } from "../guest/systems.ts";
import type { LoadedMedium } from "./drives.ts";
import type { Purpose, SessionPlan } from "./protocol.ts";
import { readSnapshot } from "./snapshots.ts";
import { takeGuest } from "./standby.ts";

export interface Setup {
  guest: Guest;
  system: MachineStatus["system"];
  program?: string;
  debugging: Omit<Subject, "folder">;
  /** The user's media that are in their drives already. */
  placed: LoadedMedium[];
  /** What had to be left out. */
  notes: string[];
}

type Manner = Pick<GuestOptions, "pace" | "keys" | "eightBit">;
type Of<Kind> = Extract<Purpose, { kind: Kind }>;

export function mannerOf({
  periodSpeed,
  keys,
  eightBit,
}: SessionPlan["settings"]): Required<Manner> {
  return { pace: periodSpeed ? "period" : "wall-clock", keys, eightBit };
}

function plainSetup(guest: Guest, placed: LoadedMedium[] = []): Setup {
  return { guest, system: "other", debugging: { programs: [] }, placed, notes: [] };
}

function runBuild(purpose: Of<"build">, manner: Manner, folder = "."): Setup {
  const { build, program, pack, exact } = purpose;
  const { system, manifest } = build;
  const shell = program === undefined;
  const kind = system === "bare" || system === "kernel" ? system : "user";
  const runnable = { ...build, folder };
  const options = { ...manner, root: pack };
  const ready = kind === "user" && !exact ? takeGuest(runnable, options) : undefined;
  const io = { input: manifest.input && !shell ? "bytes" : "console", output: "console" } as const;
  const guest = startRunnable(runnable, { ...options, program, shell, io, guest: ready?.guest });
  const notes = ready?.notes ?? [];
  const programs = build.programs.filter(({ name }) => kind !== "bare" || name === program);
  return { guest, system, program, debugging: { programs, kind }, placed: [], notes };
}

/** As the absolute loader would, but from where a tape that names no start is usually started. */
function loadTape(tape: LoadedMedium, options: Omit<GuestOptions, "system">): Setup {
  const { blocks, start = 0o200 } = readPaperTape(tape.image, tape.path);
  const guest = startGuest({ ...options, system: { kind: "bare" } });
  for (const block of blocks) guest.machine.input({ kind: "write-memory", ...block });
  guest.machine.input({ kind: "start", address: start });
  return plainSetup(guest);
}

function boot({ cpu, unit: wanted }: Of<"boot">, manner: Manner, loaded: LoadedMedium[]): Setup {
  const mediumIn = (unit: string): LoadedMedium | undefined =>
    loaded.find((medium) => medium.unit === unit);
  const chosen = (wanted ? [wanted] : ["rk0", "rl0", "tm0", "ptr"]).map(mediumIn).find(Boolean);
  if (chosen === undefined) {
    throw new UserError(
      `there is nothing to boot: attach a pack or a tape to ${wanted ?? "drive 0"}`,
    );
  }
  if (chosen.unit === "ptr") return loadTape(chosen, { ...manner, cpu });

  const placed = loaded.filter(({ unit }) => unit !== "ptr");
  const media: Required<Pick<Media, "rk" | "rl">> & Media = { rk: [], rl: [] };
  const deviceOf = (unit: string): "rk" | "rl" | "tape" =>
    unit === "tm0" ? "tape" : (unit.slice(0, 2) as "rk" | "rl");
  for (const { unit, path, image, writeLocked } of placed) {
    const medium = { path, bytes: image, readOnly: writeLocked };
    const device = deviceOf(unit);
    if (device === "tape") media.tape = medium;
    else media[device][Number(unit[2])] = medium;
  }
  const from = { device: deviceOf(chosen.unit), unit: Number(chosen.unit[2]) };
  return plainSetup(
    startGuest({ ...manner, cpu, system: { kind: "media", media, boot: from } }),
    placed,
  );
}

export function setUp({ purpose, settings, folder }: SessionPlan, media: LoadedMedium[]): Setup {
  const manner = mannerOf(settings);
  switch (purpose.kind) {
    case "build":
      return runBuild(purpose, manner, folder);
    case "boot":
      return boot(purpose, manner, media);
    case "snapshot": {
      const machine = readSnapshot(purpose.path);
      const pack = machine.mediumImage("rk0") ?? machine.mediumImage("rl0");
      return plainSetup(new Guest(watchedSystem(machine, pack), manner));
    }
  }
}
