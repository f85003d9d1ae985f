/** Keeps `history.db` usable while it is damaged, replaced or shared under us. */
import { statSync } from "node:fs";
import { UserError } from "../../formats/user-error.ts";
import { setAside } from "../storage/files.ts";
import { withLock } from "../storage/lock.ts";
import { cannotShare, isDamage, openDatabase, sqliteCode } from "./database.ts";
import type { Database } from "./database.ts";

/** They may hold the newest builds, so they go wherever the file goes. */
const JOURNALS = ["-wal", "-shm", "-journal"];

const faults: Record<string, string> = {
  FULL: "the disk is full",
  IOERR: "the disk is full or failing",
  BUSY: "another program keeps it locked",
  READONLY: "it is read-only",
  CANTOPEN: "it cannot be opened",
};

const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

function explained(error: unknown, path: string): unknown {
  const fault = faults[sqliteCode(error) ?? ""];
  return fault === undefined ? error : new UserError(`${path}: ${fault}`);
}

export class Connection {
  private database: Database | undefined;
  /** Of the file that is open, since another Sixth may set that aside and begin a new one. */
  private inode: bigint | undefined;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  close(): void {
    this.database?.close();
    this.database = undefined;
  }

  /** Its queries see one state, even while another Sixth prunes. */
  read<Value>(work: (database: Database) => Value): Value {
    return this.use((database) => database.transaction(work)(database));
  }

  write<Value>(work: (database: Database) => Value): Value {
    return this.use((database) => database.transaction(work).immediate(database));
  }

  private attempt<Value>(work: (database: Database) => Value, alone = false): Value {
    if (inodeOf(this.path) !== this.inode) this.close();
    try {
      if (this.database === undefined) {
        this.inode = inodeOf(this.path);
        this.database = openDatabase(this.path, alone);
        this.inode ??= inodeOf(this.path);
      }
      return work(this.database);
    } catch (error) {
      if (alone || !cannotShare(error)) throw error;
      this.close();
      return this.attempt(work, true);
    } finally {
      if (alone) this.close();
    }
  }

  /** Damage may show at any query, not only on opening. The work then goes to a new file. */
  use<Value>(work: (database: Database) => Value, mayRecover = true): Value {
    try {
      return this.attempt(work);
    } catch (error) {
      const isReplaced = this.inode !== undefined && inodeOf(this.path) !== this.inode;
      if (!mayRecover || !(isDamage(error) || isReplaced)) throw explained(error, this.path);
      this.close();
      // Another Sixth may meet the same damage, and its new file must not be set aside in turn.
      withLock(`${this.path}.lock`, () => {
        if (this.inode === undefined || inodeOf(this.path) !== this.inode) return;
        const aside = setAside(this.path, JOURNALS);
        this.warn(`the history was damaged, so a new one begins; the old is kept as ${aside}`);
      });
      return this.use(work, false);
    }
  }
}
