/** The user's media in a running machine. The guest's writes go to overlays, never to the files. */
import type { Drive } from "../../api/machine.ts";
import { UserError } from "../../formats/user-error.ts";
import type { Machine } from "../../machine/machine.ts";
import type { DriveName } from "../../machine/types.ts";
import { readImage } from "../disks/pack-file.ts";
import { describeOverlap, SharedFile } from "../storage/shared-file.ts";
import { hasOverlay, overlayPath, saveOverlay, withOverlay } from "./overlays.ts";
import type { Attachment } from "./protocol.ts";

export interface LoadedMedium extends Attachment {
  /** The file's own bytes. */
  base: Uint8Array;
  /** With its overlay. */
  image: Uint8Array;
  /** Keeps what the guest has made of `base`. */
  keep(base: Uint8Array, image: Uint8Array): void;
}

export function loadMedium(attachment: Attachment, warn: (text: string) => void): LoadedMedium {
  const { path } = attachment;
  const base = readImage(path).bytes;
  const overlay = new SharedFile(overlayPath(path));
  const keep: LoadedMedium["keep"] = (under, image) => {
    const other = saveOverlay(path, under, image, overlay);
    if (other !== undefined) warn(describeOverlap(`the unsaved writes to ${path}`, other));
  };
  return { ...attachment, base, image: withOverlay(path, base, warn), keep };
}

interface Mounted extends LoadedMedium {
  /** The drive's count of writes when the overlay was last written, and when it was last asked. */
  committed: number;
  seen: number;
}

export class UserDrives {
  private readonly media = new Map<string, Mounted>();

  /** `placed` are in their drives already. */
  constructor(
    private readonly machine: Machine,
    placed: LoadedMedium[],
  ) {
    for (const medium of placed) this.adopt(medium);
  }

  isEmpty(unit: string): boolean {
    return !this.machine.drives().some(({ drive }) => drive === unit);
  }

  holds(unit: string): boolean {
    return this.media.has(unit);
  }

  describe(unit: string, writeLocked: boolean): Drive {
    const medium = this.media.get(unit);
    if (medium === undefined)
      return { unit, medium: "the system's own", writeLocked, changed: false };
    return { unit, medium: medium.path, writeLocked, changed: hasOverlay(medium.path) };
  }

  attach(medium: LoadedMedium): void {
    const { unit, image, writeLocked } = medium;
    this.release(unit);
    this.machine.input({ kind: "attach", drive: unit as DriveName, image, readOnly: writeLocked });
    this.adopt(medium);
  }

  detach(unit: string): void {
    this.release(unit);
    this.machine.input({ kind: "detach", drive: unit as DriveName });
  }

  /** Writes the overlays of whatever has changed. */
  commit(): void {
    for (const [unit, medium] of this.media) {
      const writes = this.writesTo(unit);
      if (writes === medium.committed) continue;
      const image = this.machine.mediumImage(unit as DriveName);
      if (image) medium.keep(medium.base, image);
      medium.committed = writes;
    }
  }

  /** Commits if nothing has been written since the last call, as is so once a `sync` is complete. */
  commitIfAtRest(): void {
    let busy = false;
    for (const [unit, medium] of this.media) {
      busy ||= medium.seen !== this.writesTo(unit);
      medium.seen = this.writesTo(unit);
    }
    if (!busy) this.commit();
  }

  /** The medium's file now holds these bytes. */
  rebase(unit: string, base: Uint8Array): void {
    const medium = this.media.get(unit);
    if (medium) medium.base = base;
  }

  private adopt(medium: LoadedMedium): void {
    const writes = this.writesTo(medium.unit);
    this.media.set(medium.unit, { ...medium, committed: writes, seen: writes });
  }

  private release(unit: string): void {
    if (!this.holds(unit) && !this.isEmpty(unit)) {
      throw new UserError(`the running system needs ${unit}; stop it, or choose another drive`);
    }
    this.commit();
    this.media.delete(unit);
  }

  private writesTo(unit: string): number {
    return this.machine.drives().find(({ drive }) => drive === unit)?.writes ?? 0;
  }
}
