/** Builds the bare machine's start-up object, and its library with and without EIS. */
import { join, posix } from "node:path";
import { writeArchive } from "../../formats/archive.ts";
import type { DebugInfo } from "../../formats/debug-info.ts";
import { contentHash } from "../../formats/hash.ts";
import { archiveDebug } from "../../formats/sidecar.ts";
import { UserError } from "../../formats/user-error.ts";
import { writeBinary } from "../binaries.ts";
import { systemOutput, systemSources } from "../paths.ts";
import {
  filesUnder,
  fingerprint,
  SYSTEM_PREFIX,
  systemToolchain,
  toolchainFingerprint,
  unlessStamped,
} from "../system/sources.ts";
import { bareLibrary, bareStartup, hasEis } from "./program.ts";

const STARTUP = "bare/start.s";
const stampPath = join(systemOutput, "lib", "bare-fingerprint");

/** Those parts of the C library that need no kernel. */
const sharedFolders = ["libc/std/string", "libc/std/ctype"];
const sharedFiles = ["libc/common/general/abs.c", "libc/common/general/qsort.c"];

function sourcesIn(folder: string): string[] {
  return filesUnder(join(systemSources, folder))
    .filter((path) => /^[^/]*\.[cs]$/.test(path))
    .map((path) => `${folder}/${path}`);
}

function translate(path: string, cpu: string): { bytes: Uint8Array; debug?: DebugInfo } {
  const { bytes, debug, diagnostics } = systemToolchain().object(SYSTEM_PREFIX + path, {
    dialect: "c89",
    optimise: true,
    freestanding: true,
    extended: true,
    cpu,
    includeDirectories: ["bare/include", "include", "libc/private"].map((at) => SYSTEM_PREFIX + at),
  });
  if (bytes !== undefined) return { bytes, debug };
  throw new UserError(
    `${path} does not compile: ${diagnostics.map(({ message }) => message).join("; ")}`,
  );
}

/** Without EIS, a file in runtime/basic takes the place of the one with its name. */
function runtimeSources(cpu: string): string[] {
  const paths = ["libc/runtime", ...(hasEis(cpu) ? [] : ["libc/runtime/basic"])].flatMap(sourcesIn);
  return [...new Map(paths.map((path) => [posix.basename(path), path])).values()];
}

function buildLibrary(cpu: string): void {
  const own = ["bare", ...sharedFolders].flatMap(sourcesIn);
  const members = [...own, ...runtimeSources(cpu), ...sharedFiles]
    .filter((path) => path !== STARTUP && !/str(error|dup)/.test(path))
    .map((path) => ({ name: `${posix.parse(path).name}.o`, ...translate(path, cpu) }));
  const debug = archiveDebug(members.map((member) => member.debug));
  writeBinary({ path: bareLibrary(cpu), bytes: writeArchive(members), debug });
}

/** Does nothing if the sources and the toolchain are as they were. */
export function buildBareLibraries(): void {
  const folders = ["bare", "libc", "include"].map((folder) => join(systemSources, folder));
  const stamp = contentHash(fingerprint(...folders) + toolchainFingerprint());
  unlessStamped(stampPath, stamp, () => {
    writeBinary({ path: bareStartup, ...translate(STARTUP, "11/45") });
    buildLibrary("11/45");
    buildLibrary("11/05");
  });
}
