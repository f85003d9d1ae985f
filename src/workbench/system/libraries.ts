/**
 * Builds the start-up objects and archives that src/cc/libraries.ts names. Each source file is one
 * member, and defines one public name where it can: a program then pays only for what it calls,
 * and may define any of the library's names for itself.
 */
import { join, posix } from "node:path";
import { writeArchive } from "../../formats/archive.ts";
import { contentHash } from "../../formats/hash.ts";
import { archiveDebug } from "../../formats/sidecar.ts";
import { UserError } from "../../formats/user-error.ts";
import { writeBinary } from "../binaries.ts";
import { systemOutput, systemSources } from "../paths.ts";
import { type Member, aliasMember, functionAliases, withDataAliases } from "./library-names.ts";
import {
  filesUnder,
  fingerprint,
  SYSTEM_PREFIX,
  systemToolchain,
  toolchainFingerprint,
  unlessStamped,
} from "./sources.ts";

/** The folder of resources/system/libc that each archive is made from. */
const archiveFolders: Readonly<Record<string, string>> = {
  "libcommon.a": "common",
  "libv6.a": "v6",
  "libstd.a": "std",
  "libold.a": "old",
  "libp.a": "portable",
  "libfloat.a": "float",
  "libnofloat.a": "nofloat",
};

const libraryFolder = join(systemOutput, "lib");
const stampPath = join(libraryFolder, "fingerprint");

class LibraryBuilder {
  readonly errors: string[] = [];
  private readonly toolchain = systemToolchain();

  /** Translates the sources under a folder of libc, but for those that `skip` matches. */
  members(folder: string, skip?: RegExp): Member[] {
    return filesUnder(join(systemSources, "libc", folder))
      .filter((path) => /\.[cs]$/.test(path) && !skip?.test(path))
      .flatMap((path) => this.translate(`${SYSTEM_PREFIX}libc/${folder}/${path}`) ?? []);
  }

  private translate(path: string): Member | undefined {
    const { bytes, debug, diagnostics } = this.toolchain.object(path, {
      dialect: "c89",
      optimise: true,
      freestanding: true,
      includeDirectories: [`${SYSTEM_PREFIX}include`, `${SYSTEM_PREFIX}libc/private`],
    });
    for (const { severity, range, message } of diagnostics) {
      if (severity === "error")
        this.errors.push(`${range?.file ?? path}:${range?.line}: ${message}`);
    }
    return bytes && withDataAliases({ name: `${posix.parse(path).name}.o`, bytes, debug });
  }
}

function writeLibrary(name: string, members: readonly Member[]): void {
  const debug = archiveDebug(members.map((member) => member.debug));
  writeBinary({ path: join(libraryFolder, name), bytes: writeArchive(members), debug });
}

function writeLibraries(): void {
  const builder = new LibraryBuilder();
  for (const { name, bytes, debug } of builder.members("start")) {
    writeBinary({ path: join(libraryFolder, name), bytes, debug });
  }
  // The subfolders of runtime are for machines that the system does not run on.
  const runtime = builder.members("runtime", /\//);
  writeLibrary("libruntime.a", runtime);

  const plainNames: Member[] = [];
  for (const [name, folder] of Object.entries(archiveFolders)) {
    const members = builder.members(folder);
    for (const alias of members.flatMap(functionAliases)) {
      (alias.target.startsWith(".") ? plainNames : members).push(aliasMember(alias));
    }
    writeLibrary(name, folder === "common" ? [...members, ...runtime] : members);
  }
  writeLibrary("libnames.a", plainNames);

  if (builder.errors.length > 0) {
    throw new UserError(`the C library does not compile:\n${builder.errors.join("\n")}`);
  }
}

/** Does nothing if the sources and the toolchain are as they were. */
export function buildLibraries(): void {
  const sources = fingerprint(join(systemSources, "libc"), join(systemSources, "include"));
  const stamp = contentHash(sources + toolchainFingerprint());
  unlessStamped(stampPath, stamp, writeLibraries);
}
