/** Opens `history.db`: the right SQLite binding, the schema, and files that are damaged or newer. */
import { mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type Sqlite from "better-sqlite3";
import { messageOf, UserError } from "../../formats/user-error.ts";
import { newerFormat } from "../storage/files.ts";

export type Database = Sqlite.Database;

const VERSION = 1;
/** How long to wait for another Sixth that is writing. */
const BUSY_MILLISECONDS = 10_000;

/** Content is stored once, under its SHA-256. Ids are never used twice, even after pruning. */
const schema = `
  CREATE TABLE contents (
    id INTEGER PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    size INTEGER NOT NULL,
    deflated INTEGER NOT NULL,
    bytes BLOB NOT NULL
  );
  CREATE TABLE builds (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    kind TEXT NOT NULL,
    ok INTEGER NOT NULL,
    milliseconds INTEGER NOT NULL,
    errors INTEGER NOT NULL,
    warnings INTEGER NOT NULL,
    std TEXT NOT NULL,
    cpu TEXT NOT NULL,
    system TEXT NOT NULL,
    programs TEXT NOT NULL,
    name TEXT,
    pinned INTEGER NOT NULL DEFAULT 0,
    project TEXT NOT NULL,
    manifest TEXT NOT NULL,
    diagnostics TEXT NOT NULL,
    log TEXT NOT NULL,
    output TEXT
  );
  CREATE TABLE files (
    build INTEGER NOT NULL REFERENCES builds ON DELETE CASCADE,
    role TEXT NOT NULL,
    path TEXT NOT NULL,
    content INTEGER NOT NULL REFERENCES contents,
    PRIMARY KEY (build, role, path)
  ) WITHOUT ROWID;
  CREATE INDEX files_by_content ON files (content);
  PRAGMA user_version = ${VERSION};
`;

/** Version 13 ships binaries for N-API 10, which crash Node 20. That gets version 12, compiled. */
function connect(path: string): Database {
  const name = Number(process.versions.napi) >= 10 ? "better-sqlite3" : "better-sqlite3-node20";
  // The user may have deleted `.sixth` since the project was opened.
  mkdirSync(dirname(path), { recursive: true });
  try {
    const Binding = createRequire(import.meta.url)(name) as typeof Sqlite;
    return new Binding(path, { timeout: BUSY_MILLISECONDS });
  } catch (error) {
    if (sqliteCode(error)) throw error;
    throw new UserError(
      `SQLite could not be loaded (${messageOf(error).split("\n")[0]}). On Node 20 it is compiled ` +
        "at install, which needs Python, make and a C++ compiler; Node 22 needs none of them",
    );
  }
}

/** SQLite's primary result code, such as "BUSY", if the error is SQLite's. */
export function sqliteCode(error: unknown): string | undefined {
  return /^SQLITE_([A-Z]+)/.exec((error as { code?: string } | null)?.code ?? "")?.[1];
}

/** Damage that Sixth has found, and SQLite has not. */
export class Damage extends Error {}

/** SQLite keeps no sums, so damage inside a value shows only when that is parsed. */
export function isDamage(error: unknown): boolean {
  if (error instanceof Damage) return true;
  const code = sqliteCode(error);
  if (code === "ERROR") {
    return /no such|no column|columns but|already exists|malformed|unsupported file format|mismatch/.test(
      messageOf(error),
    );
  }
  return /^(CORRUPT|NOTADB|CONSTRAINT)$/.test(code ?? "") || error instanceof SyntaxError;
}

/** SQLite does not wait for the lock that this needs, so two new Sixths can collide here. */
function useWriteAheadLog(database: Database): void {
  try {
    database.pragma("journal_mode = WAL");
  } catch (error) {
    if (sqliteCode(error) !== "BUSY") throw error;
  }
}

/** Sharing takes a mapped file, which a full disk or a virtual machine's shared folder refuses. */
export function cannotShare(error: unknown): boolean {
  return String((error as { code?: string } | null)?.code).startsWith("SQLITE_IOERR_SHM");
}

/** One that is opened `alone` needs no such file, and locks others out until it is closed. */
export function openDatabase(path: string, alone = false): Database {
  const database = connect(path);
  const version = (): number => database.pragma("user_version", { simple: true }) as number;
  try {
    if (alone) database.pragma("locking_mode = EXCLUSIVE");
    if (version() > VERSION) throw newerFormat(path);
    if (version() === 0) database.transaction(() => version() || database.exec(schema)).immediate();
    useWriteAheadLog(database);
    database.pragma("foreign_keys = ON");
    // On macOS a plain fsync leaves the data in the drive's cache.
    database.pragma("fullfsync = ON");
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
