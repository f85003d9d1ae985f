/** The linker's first step: which objects go in, and who defines each external name. */
import {
  type Aout,
  type AoutSymbol,
  isCommon,
  readAout,
  segmentOf,
  SymbolType,
} from "../formats/aout.ts";
import { isArchive, readArchive } from "../formats/archive.ts";
import type { ArchiveDebug, DebugInfo } from "../formats/debug-info.ts";
import { debugFor } from "../formats/sidecar.ts";
import { UserError } from "../formats/user-error.ts";

export interface LinkInput {
  path: string;
  /** An object or an archive. */
  bytes: Uint8Array;
  debug?: DebugInfo | ArchiveDebug;
}

export interface Module {
  /** For messages: "main.o" or "libc.a(printf.o)". */
  path: string;
  /** For the symbol table. */
  name: string;
  aout: Aout;
  debug?: DebugInfo;
}

interface Member extends Module {
  archive: string;
  findDebug(): DebugInfo | undefined;
}

export interface Definition {
  module: Module;
  symbol: AoutSymbol;
}

export interface External {
  name: string;
  definition?: Definition;
  /** The largest request for common storage. */
  common?: Definition;
}

function isDefinition({ type }: AoutSymbol): boolean {
  return type > SymbolType.external;
}

function readObject(bytes: Uint8Array, path: string): Aout {
  const aout = readAout(bytes, path);
  if (aout.relocation === undefined) {
    throw new UserError(`${path} is already linked and has no relocation; use its objects`);
  }
  if (aout.magic !== 0o407 || (aout.text.length | aout.data.length | aout.bss) & 1) {
    throw new UserError(`${path} is damaged: its header is not that of an object`);
  }
  return aout;
}

export class Resolver {
  readonly modules: Module[] = [];
  /** In order of first mention. */
  readonly externals = new Map<string, External>();
  readonly clashes: [first: Definition, second: Definition][] = [];
  /** For each name, the first archive that defines it, which is the only one asked for it. */
  readonly offered = new Map<string, string>();
  /** The archives' members that nothing has needed yet. */
  private readonly waiting = new Set<Member>();

  external(name: string): External {
    let external = this.externals.get(name);
    if (external === undefined) this.externals.set(name, (external = { name }));
    return external;
  }

  add({ path, bytes, debug }: LinkInput): void {
    if (isArchive(bytes)) {
      this.offer({ path, bytes, debug });
      return this.search();
    }
    const name = path.split(/[\\/]/).at(-1) ?? path;
    this.load({ path, name, aout: readObject(bytes, path), debug: debugFor(bytes, debug) });
  }

  private load(module: Module): void {
    this.modules.push(module);
    for (const symbol of module.aout.symbols) {
      if (!(symbol.type & SymbolType.external)) continue;
      const external = this.external(symbol.name);
      const { definition, common } = external;
      if (isDefinition(symbol)) {
        if (definition === undefined) external.definition = { module, symbol };
        else if (!sameConstant(definition.symbol, symbol)) {
          this.clashes.push([definition, { module, symbol }]);
        }
      } else if (symbol.value > (common?.symbol.value ?? 0)) {
        external.common = { module, symbol };
      }
    }
  }

  /** Archives may refer back to earlier ones, so the search ends with all of them together. */
  finish(): void {
    this.search();
    // As in V6, a member that stays out still lends the size of its commons.
    for (const module of this.waiting) {
      for (const symbol of module.aout.symbols.filter(isCommon)) {
        const external = this.externals.get(symbol.name);
        if (external && !external.definition) external.common ??= { module, symbol };
      }
    }
  }

  private offer({ path, bytes, debug }: LinkInput): void {
    for (const { name, bytes: object } of readArchive(bytes, path)) {
      const memberPath = `${path}(${name})`;
      const aout = readObject(object, memberPath);
      const findDebug = (): DebugInfo | undefined => debugFor(object, debug);
      this.waiting.add({ path: memberPath, name, aout, archive: path, findDebug });
      for (const symbol of aout.symbols.filter(isDefinition)) {
        if (!this.offered.has(symbol.name)) this.offered.set(symbol.name, path);
      }
    }
  }

  /** A library's data can initialise a common, but a library's function is no variable. */
  private wants(symbol: AoutSymbol, { archive }: Member): boolean {
    const external = isDefinition(symbol) ? this.externals.get(symbol.name) : undefined;
    if (!external || external.definition || this.offered.get(symbol.name) !== archive) return false;
    return external.common === undefined || segmentOf(symbol.type) !== "text";
  }

  private search(): void {
    for (let before = -1; before !== this.waiting.size;) {
      before = this.waiting.size;
      for (const member of this.waiting) {
        if (!member.aout.symbols.some((symbol) => this.wants(symbol, member))) continue;
        this.waiting.delete(member);
        this.load({ ...member, debug: member.findDebug() });
      }
    }
  }
}

function sameConstant(one: AoutSymbol, other: AoutSymbol): boolean {
  return one.type === other.type && one.value === other.value && !segmentOf(one.type);
}
