/**
 * Named snapshots of the whole machine. Each is a line of JSON and then, deflated, the machine's
 * state and a copy of each medium, so that it depends on no other file.
 */
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { z } from "zod";
import type { SnapshotInfo } from "../../api/machine.ts";
import { UserError } from "../../formats/user-error.ts";
import { concatBytes } from "../../formats/words.ts";
import { modelNames } from "../../isa/instructions.ts";
import { Machine } from "../../machine/machine.ts";
import { newerFormat, readPlainFile, writeWhole } from "../storage/files.ts";

const VERSION = 1;
const MOST_BYTES = 256 * 1024 * 1024;
const HEADER_BYTES = 1024;

export const SNAPSHOT_SUFFIX = ".snapshot";

const headerSchema = z.object({
  version: z.int(),
  time: z.string(),
  cpu: z.enum(modelNames),
  /** The length of each part, in order: "state", then the drives by name. */
  parts: z.array(z.tuple([z.string(), z.int().nonnegative()])),
});

function headerOf(bytes: Uint8Array): z.infer<typeof headerSchema> | undefined {
  try {
    return headerSchema.parse(
      JSON.parse(Buffer.from(bytes.subarray(0, bytes.indexOf(0x0a))).toString()),
    );
  } catch {
    return undefined;
  }
}

function readStart(path: string): Uint8Array {
  const start = new Uint8Array(HEADER_BYTES);
  const file = openSync(path, "r");
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return start;
}

/** The newest first. */
export function listSnapshots(folder: string): SnapshotInfo[] {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
    .filter((entry) => entry.isFile() && entry.name.endsWith(SNAPSHOT_SUFFIX))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const header = headerOf(readStart(path));
      const name = basename(path, SNAPSHOT_SUFFIX);
      return header
        ? [{ name, time: header.time, cpu: header.cpu, size: statSync(path).size }]
        : [];
    })
    .sort((a, b) => b.time.localeCompare(a.time));
}

function refuseNewer(path: string, start: Uint8Array): void {
  const version = /^\{"version":(\d+)/.exec(Buffer.from(start.subarray(0, 32)).toString())?.[1];
  if (Number(version) > VERSION) throw newerFormat(path);
}

export function writeSnapshot(path: string, machine: Machine): void {
  if (existsSync(path)) refuseNewer(path, readStart(path));
  const parts = new Map<string, Uint8Array>([["state", machine.serialise()]]);
  for (const { drive } of machine.drives()) parts.set(drive, machine.mediumImage(drive)!);
  const header = JSON.stringify({
    version: VERSION,
    time: new Date().toISOString(),
    cpu: machine.model,
    parts: [...parts].map(([name, bytes]) => [name, bytes.length]),
  });
  const body = deflateSync(concatBytes([...parts.values()]), { level: 1 });
  writeWhole(path, concatBytes([Buffer.from(`${header}\n`), body]));
}

function inflated(bytes: Uint8Array): Uint8Array | undefined {
  try {
    return inflateSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch {
    return undefined;
  }
}

export function readSnapshot(path: string): Machine {
  const name = basename(path, SNAPSHOT_SUFFIX);
  const bytes = readPlainFile(path, MOST_BYTES);
  if (bytes === undefined) throw new UserError(`there is no snapshot named ${name}`);
  refuseNewer(path, bytes);
  const body = inflated(bytes.subarray(bytes.indexOf(0x0a) + 1));
  const parts = new Map<string, Uint8Array>();
  let at = 0;
  for (const [part, length] of headerOf(bytes)?.parts ?? []) {
    if (body) parts.set(part, new Uint8Array(body.subarray(at, (at += length))));
  }
  const partOf = (part: string): Uint8Array => {
    const found = parts.get(part);
    if (found === undefined) throw new UserError(`the snapshot ${name} is damaged`);
    return found;
  };
  return Machine.deserialise(partOf("state"), partOf);
}
