/** A guest that is made ready while the build is still under way, so that Run has less to wait for. */
import { statSync } from "node:fs";
import type { Guest } from "../guest/index.ts";
import { guestFor } from "../guest/runnable.ts";
import type { Platform, StartOptions } from "../guest/runnable.ts";
import { userPackPath } from "../guest/user-pack.ts";

export interface ProjectGuest {
  guest: Guest;
  /** What had to be left out of the project's folder. */
  notes: string[];
}

let standby: (ProjectGuest & { key: string }) | undefined;

/** The machine before may yet save the user's pack, and the standby's copy would then be stale. */
function keyOf({ system, cpu, manifest, folder }: Platform, options: StartOptions): string {
  const pack = statSync(userPackPath(), { throwIfNoEntry: false });
  return JSON.stringify([system, cpu, manifest.memory, folder, options, pack?.ino, pack?.mtimeMs]);
}

function make(platform: Platform, options: StartOptions): ProjectGuest {
  const guest = guestFor(platform, { ...options, persistent: true });
  return { guest, notes: guest.shareProject(platform.folder) };
}

export function prepareGuest(platform: Platform, options: StartOptions): void {
  standby = undefined;
  const key = keyOf(platform, options);
  standby = { ...make(platform, options), key };
}

/** A guest with the user's pack and the project's folder in it: the standby, if that fits. */
export function takeGuest(platform: Platform, options: StartOptions): ProjectGuest {
  const ready = standby;
  standby = undefined;
  return ready?.key === keyOf(platform, options) ? ready : make(platform, options);
}
