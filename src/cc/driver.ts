/** From sources, objects and libraries to an executable. It reads files and writes none. */
import type { DebugInfo } from "../formats/debug-info.ts";
import type { Diagnostic } from "../formats/diagnostic.ts";
import type { BuildOptions, CompileOptions, Dialect } from "./options.ts";

export interface Files {
  /** A file's bytes, or undefined if there is none. */
  read(path: string): Uint8Array | undefined;
  /** The folders that hold the system's headers and its built libraries. */
  includeRoot: string;
  libraryRoot: string;
}

export interface Dependency {
  path: string;
  /** `contentHash` of the bytes that were read, or null for a file that was sought and absent. */
  hash: string | null;
}

/** One source file, translated. It is plain data, so a build may keep it for the next. */
export interface ObjectFile {
  /** The source's path. */
  path: string;
  /** Absent after an error. */
  bytes?: Uint8Array;
  debug?: DebugInfo;
  /** Absent for assembler. */
  dialect?: Dialect;
  /** The source itself and every header. */
  dependencies: Dependency[];
  diagnostics: Diagnostic[];
}

/**
 * The path of a .c, .s, .o or .a file, or "-lNAME"; a source with options of its own; or an object
 * made earlier.
 */
export type Input = string | { source: string; options: CompileOptions } | ObjectFile;

export interface Program {
  /** Absent after an error. */
  executable?: Uint8Array;
  debug?: DebugInfo;
  /** One for each source or object made earlier, in order. */
  objects: ObjectFile[];
  /** Those of every object, then those of the link. */
  diagnostics: Diagnostic[];
}

export class Driver {
  constructor(protected readonly files: Files) {}

  /** Compiles a .c file or assembles a .s file. */
  object(path: string, _options: CompileOptions = {}): ObjectFile {
    throw new Error(`${path}: the code generator has not landed`);
  }

  /** Whether every file that the object depends on is as it was. Options are the caller's to compare. */
  isCurrent(_object: ObjectFile): boolean {
    return false;
  }

  /** Translates the sources and links everything in order, as `cc` does. */
  program(_inputs: readonly Input[], _options: BuildOptions = {}): Program {
    throw new Error("the code generator has not landed");
  }

  /** A C file's code beside its source, with the words that it assembles to. */
  listing(path: string, _options: CompileOptions = {}): Listing {
    throw new Error(`${path}: the code generator has not landed`);
  }
}

export interface ListingLine {
  /** One line of assembler. */
  text: string;
  /** The line of the C file that it came from. */
  line?: number;
  /** Within the object, for an instruction. */
  address?: number;
  words: number[];
}

export interface Listing {
  lines: ListingLine[];
  functions: { name: string; line: number; bytes: number }[];
  diagnostics: Diagnostic[];
}
