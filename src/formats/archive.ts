/** V6's archive: a magic word, then members with 16-byte headers, each padded to an even size. */
import { UserError } from "./user-error.ts";
import { concatBytes, getLong, getName, getWord, setLong, setName, setWord } from "./words.ts";

export interface ArchiveMember {
  /** Eight characters are kept. */
  name: string;
  bytes: Uint8Array;
  time?: number;
  uid?: number;
  /** The low eight bits of the file's mode, which is all that the header holds. */
  mode?: number;
}

const MAGIC = 0o177555;
const MEMBER_HEADER = 16;
export const MEMBER_NAME_LENGTH = 8;

export function isArchive(bytes: Uint8Array): boolean {
  return bytes.length >= 2 && getWord(bytes, 0) === MAGIC;
}

export function readArchive(bytes: Uint8Array, path = "the file"): Required<ArchiveMember>[] {
  if (!isArchive(bytes)) throw new UserError(`${path} is not a V6 archive`);
  const members = [];
  for (let at = 2; at < bytes.length;) {
    const start = at + MEMBER_HEADER;
    const size = getWord(bytes, at + 14);
    const name = getName(bytes, at, MEMBER_NAME_LENGTH);
    if (start + size > bytes.length) throw new UserError(`${path} is cut short in member ${name}`);
    members.push({
      name,
      time: getLong(bytes, at + 8),
      uid: bytes[at + 12],
      mode: bytes[at + 13],
      bytes: bytes.subarray(start, start + size),
    });
    at = start + size + (size & 1);
  }
  return members;
}

function writeMember({ name, bytes, time = 0, uid = 0, mode = 0o244 }: ArchiveMember): Uint8Array {
  if (bytes.length > 0o177777) {
    throw new UserError(`${name} has ${bytes.length} bytes; an archive member holds 65535`);
  }
  const record = new Uint8Array(MEMBER_HEADER + bytes.length + (bytes.length & 1));
  setName(record, 0, MEMBER_NAME_LENGTH, name);
  setLong(record, 8, time);
  record[12] = uid;
  record[13] = mode;
  setWord(record, 14, bytes.length);
  record.set(bytes, MEMBER_HEADER);
  return record;
}

export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  return concatBytes([Uint8Array.of(MAGIC, MAGIC >> 8), ...members.map(writeMember)]);
}

/** The a.out itself, or each member of an archive under the name "archive(member)". */
export function objectsIn(bytes: Uint8Array, path: string): { path: string; bytes: Uint8Array }[] {
  if (!isArchive(bytes)) return [{ path, bytes }];
  return readArchive(bytes, path).map(({ name, bytes }) => ({ path: `${path}(${name})`, bytes }));
}
