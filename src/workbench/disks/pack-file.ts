/** Disk images as people keep them: plain or gzipped, cut short, or with SIMH's trailer. */
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { Volume } from "../../filesystem/volume.ts";
import { messageOf, UserError } from "../../formats/user-error.ts";
import { readHostFile, writeHostFile } from "../storage/files.ts";

/** Twice the largest V6 file system. */
export const MAX_IMAGE_BYTES = 64 * 1024 * 1024;

export interface Pack {
  volume: Volume;
  gzipped?: boolean;
}

function tooLarge(path: string): UserError {
  return new UserError(`${path} is too large for a disk image: over ${MAX_IMAGE_BYTES >> 20} MB`);
}

/** An image's bytes, unpacked if need be. */
export function readImage(path: string): { bytes: Uint8Array; gzipped: boolean } {
  if (statSync(path).size > MAX_IMAGE_BYTES) throw tooLarge(path);
  const bytes = readHostFile(path);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { bytes, gzipped: false };
  try {
    const unpacked = gunzipSync(bytes, { maxOutputLength: MAX_IMAGE_BYTES });
    return { bytes: new Uint8Array(unpacked), gzipped: true };
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(path);
    throw new UserError(`${path} is a damaged gzip file (${messageOf(error)})`);
  }
}

export function openPack(path: string): Pack {
  const { bytes, gzipped } = readImage(path);
  return { volume: Volume.open(bytes, path), gzipped };
}

/** Whatever follows the file system, such as swap space or a trailer, is kept. */
export function savePack(path: string, { volume, gzipped }: Pack): void {
  // The atomic write replaces the file, and would not notice that it is write-protected.
  if (existsSync(path)) accessSync(path, constants.W_OK);
  writeHostFile(path, gzipped ? gzipSync(volume.image) : volume.image);
}
