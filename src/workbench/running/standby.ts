/**
 * The next Run's guest, made ready ahead of time: restored with the user's pack while the IDE is
 * idle, and given the project's folder while the build is under way.
 */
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

/** It has `notes` once it has the folder. */
let standby: { key: string; guest: Guest; notes?: string[] } | undefined;

/** The machine before may yet save the user's pack, and the standby's copy would then be stale. */
function keyOf({ system, cpu, manifest, folder }: Platform, options: StartOptions): string {
  const pack = statSync(userPackPath(), { throwIfNoEntry: false });
  return JSON.stringify([system, cpu, manifest.memory, folder, options, pack?.ino, pack?.mtimeMs]);
}

function take(platform: Platform, options: StartOptions): NonNullable<typeof standby> {
  const [ready, key] = [standby, keyOf(platform, options)];
  standby = undefined;
  if (ready?.key === key) return ready;
  return { key, guest: guestFor(platform, { ...options, persistent: true }) };
}

/** Only for the built-in system, since a root pack of the user's may change before the Run. */
export function expectRun(platform: Platform, options: StartOptions): void {
  if (platform.system === "builtin") standby = take(platform, options);
}

export function prepareGuest(platform: Platform, options: StartOptions): void {
  if (platform.system !== "builtin") standby = undefined;
  const ready = take(platform, options);
  standby = { ...ready, notes: ready.guest.shareProject(platform.folder) };
}

/** A guest with the user's pack and the project's folder in it: the standby, if that fits. */
export function takeGuest(platform: Platform, options: StartOptions): ProjectGuest {
  const { guest, notes = guest.shareProject(platform.folder) } = take(platform, options);
  return { guest, notes };
}
