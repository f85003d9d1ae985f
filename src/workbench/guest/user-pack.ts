/**
 * The user's own pack, mounted on /home. It is an ordinary V6 pack in the data folder, apart from
 * the system's, so it outlives any update.
 */
import { existsSync, mkdirSync, renameSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkVolume } from "../../filesystem/check.ts";
import { formatFor } from "../../filesystem/drives.ts";
import { repairVolume } from "../../filesystem/repair.ts";
import { UserError } from "../../formats/user-error.ts";
import type { Machine } from "../../machine/machine.ts";
import { openPack } from "../disks/pack-file.ts";
import { dataFolder } from "../paths.ts";
import { writeHostFile } from "../storage/files.ts";
import { FIXED_DATE } from "./dates.ts";
import { call, type Errand, makeDirectory, succeeded } from "./errands.ts";

export const HOME = "/home";
const DRIVE = "rk1";
const FORMAT_VERSION = 1;

export function userPackPath(): string {
  return join(dataFolder(), "packs", `home-v${FORMAT_VERSION}.rk05`);
}

/** The next guest gets a clean pack. Returns where the old one is kept, if there was one. */
export function resetUserPack(): string | undefined {
  const path = userPackPath();
  if (!existsSync(path)) return undefined;
  const stamp = new Date().toISOString().replace(/[:.]/g, "-");
  const backup = join(dirname(path), `home-backup-${stamp}.rk05`);
  renameSync(path, backup);
  return backup;
}

function stampOf(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  return status && `${status.ino} ${status.mtimeMs}`;
}

function loadImage(path: string): Uint8Array {
  if (!existsSync(path)) return formatFor("rk05", { time: FIXED_DATE }).image;
  try {
    const { volume } = openPack(path);
    if (checkVolume(volume).faults.length > 0) repairVolume(volume);
    return volume.image;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${error.message}. Reset gives you a clean pack, and keeps this one`);
  }
}

export class UserPack {
  private readonly path = userPackPath();
  private stamp = stampOf(this.path);
  private writes = 0;

  constructor(private readonly isSaved: boolean) {}

  *mount(machine: Machine): Errand {
    machine.input({ kind: "attach", drive: DRIVE, image: loadImage(this.path) });
    yield* makeDirectory(HOME);
    // V6's own /dev may lack the drive. If it is there, this fails and does no harm.
    yield* call("mknod", 0, `/dev/${DRIVE}`, 0o60640, 1);
    succeeded(HOME, yield* call("mount", 0, `/dev/${DRIVE}`, HOME, 0));
    yield* call("chdir", 0, HOME);
  }

  /** Call it just after a sync. What another guest has saved meanwhile becomes a backup. */
  save(machine: Machine): void {
    const writes = machine.drives().find(({ drive }) => drive === DRIVE)?.writes ?? this.writes;
    if (writes === this.writes || !this.isSaved) return;
    mkdirSync(dirname(this.path), { recursive: true });
    if (stampOf(this.path) !== this.stamp) resetUserPack();
    writeHostFile(this.path, machine.mediumImage(DRIVE)!);
    this.stamp = stampOf(this.path);
    this.writes = writes;
  }
}
