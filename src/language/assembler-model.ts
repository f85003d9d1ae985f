/** The model of an assembler file: its messages from the assembler, its names from its tokens. */
import { assemble } from "../as/assemble.ts";
import { type AsSymbol, decOnly, SymbolTable, Type } from "../as/symbols.ts";
import { type Token, tokenise } from "../as/tokens.ts";
import type { SourceRange } from "../formats/diagnostic.ts";
import type { Settings } from "./host.ts";
import { type AssemblerName, EXTERNAL, type Mention, type Model } from "./model.ts";

function rangeOf(file: string, { line, column, length }: Token): SourceRange {
  return { file, line, column, endLine: line, endColumn: column + length };
}

/** `1f` means the next `1:`, and `1b` the last. */
function numericLabels(path: string, tokens: readonly Token[]): Mention[] {
  const passed = new Map<number, number>();
  return tokens.flatMap((token, at): Mention[] => {
    const defines = token.kind === "number" && tokens[at + 1].kind === ":";
    if (!defines && token.kind !== "temporary") return [];
    const { value, text } = token;
    const count = (passed.get(value) ?? 0) + (text.endsWith("b") ? 0 : 1);
    if (defines) passed.set(value, count);
    const entity: AssemblerName = { kind: "assembler", name: `${value}`, what: "numeric label" };
    const role = defines ? "definition" : "use";
    return [{ entity, id: `${value} ${count} ${path}`, range: rangeOf(path, token), role }];
  });
}

function namedSymbols(path: string, tokens: readonly Token[]): Mention[] {
  const entities = new Map<AsSymbol, AssemblerName>();
  const external = new Set<AsSymbol>();
  const found: (Omit<Mention, "id"> & { symbol: AsSymbol })[] = [];
  let inText = true;
  /** The type of the directive whose names are being read. */
  let directive: number | undefined;
  tokens.forEach((token, at) => {
    const { symbol, kind, text } = token;
    if (kind === ";" || (kind === "," && directive === Type.comm)) directive = undefined;
    if (!symbol) return;
    if (symbol.builtIn) {
      directive = symbol.type;
      if (directive >= Type.toText && directive <= Type.toBss) inText = directive === Type.toText;
      return;
    }
    const entity = entities.get(symbol) ?? { kind: "assembler", name: text, what: "undefined" };
    entities.set(symbol, entity);
    const next = tokens[at + 1].kind;
    let role: Mention["role"] = "definition";
    if (next === ":") entity.what = inText ? "code" : "data";
    else if (next === "=") entity.what = "value";
    else if (directive === Type.comm) entity.what = "common";
    else role = directive === Type.globl ? "declaration" : "use";
    if (directive === Type.globl || directive === Type.comm) external.add(symbol);
    found.push({ entity, range: rangeOf(path, token), role, symbol });
  });
  return found.flatMap(({ symbol, ...mention }) => {
    const { name } = mention.entity;
    if (external.has(symbol)) return [{ ...mention, id: EXTERNAL + symbol.name }];
    const isOpcode = decOnly.has(name) && entities.get(symbol)?.what === "undefined";
    return isOpcode ? [] : [{ ...mention, id: `${name} ${path}` }];
  });
}

export function modelOfAssembler(path: string, settings: Settings, text?: string): Model {
  const sources = [{ path, text: text ?? "" }];
  const tokens = tokenise(sources, new SymbolTable());
  const { diagnostics } = assemble(sources, settings);
  const mentions = [...namedSymbols(path, tokens), ...numericLabels(path, tokens)];
  return { path, settings, inputs: new Map([[path, text]]), diagnostics, mentions };
}
