/** The files of each build, with their bytes stored once however many builds share them. */
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { BuildDetails } from "../../api/builds.ts";
import { UserError } from "../../formats/user-error.ts";
import type { ProjectFile } from "../builds/products.ts";
import { sha256Of } from "../storage/hash.ts";
import type { Database } from "./database.ts";

export type Role = "source" | "data" | "program" | "debug";

interface Row {
  path: string;
  hash: string;
  deflated: number;
  bytes: Uint8Array;
}

/** Sources stay as they are, for searching. Debug information is bulky and shrinks tenfold. */
export function putFiles(
  database: Database,
  build: number,
  role: Role,
  files: ProjectFile[],
): void {
  const find = database.prepare<[string], number>("SELECT id FROM contents WHERE hash = ?").pluck();
  const add = database.prepare("INSERT INTO contents VALUES (NULL, ?, ?, ?, ?)");
  const name = database.prepare("INSERT INTO files VALUES (?, ?, ?, ?)");
  const deflated = role === "debug";
  for (const { path, bytes } of files) {
    const hash = sha256Of(bytes);
    const store = (): number | bigint => {
      const stored = deflated ? deflateRawSync(bytes, { level: 1 }) : Buffer.from(bytes);
      return add.run(hash, bytes.length, Number(deflated), stored).lastInsertRowid;
    };
    name.run(build, role, path, find.get(hash) ?? store());
  }
}

const FILES_OF = "FROM files JOIN contents ON contents.id = content WHERE build = ? AND role = ?";

/** With `path`, only that file. */
export function getFiles(
  database: Database,
  build: number,
  role: Role,
  path?: string,
): ProjectFile[] {
  return database
    .prepare<unknown[], Row>(
      `SELECT path, hash, deflated, bytes ${FILES_OF} AND path = coalesce(?, path) ORDER BY path`,
    )
    .all(build, role, path ?? null)
    .map((row) => {
      const bytes = new Uint8Array(row.deflated ? inflateRawSync(row.bytes) : row.bytes);
      if (sha256Of(bytes) === row.hash) return { path: row.path, bytes };
      throw new UserError(`the history's copy of ${row.path} in build ${build} is damaged`);
    });
}

export function listSources(database: Database, build: number): BuildDetails["sources"] {
  return database
    .prepare<unknown[], BuildDetails["sources"][number]>(
      `SELECT path, hash, size ${FILES_OF} ORDER BY path`,
    )
    .all(build, "source");
}

export function dropUnusedContents(database: Database): void {
  database.exec("DELETE FROM contents WHERE id NOT IN (SELECT content FROM files)");
}
