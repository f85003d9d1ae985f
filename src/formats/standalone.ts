/** A program that no kernel loads: the bytes to put in memory, and where to start. */
import { readAout, SymbolType } from "./aout.ts";
import { concatBytes } from "./words.ts";

export interface Standalone {
  origin: number;
  /** Text, then data. */
  bytes: Uint8Array;
  /** The label `start` if there is one, and else the origin. */
  start: number;
  /** The first address after bss. */
  end: number;
}

export function readStandalone(executable: Uint8Array): Standalone {
  const { entry, text, data, bss, symbols } = readAout(executable);
  const bytes = concatBytes([text, data]);
  const start = symbols.find(
    ({ name, type }) => name === "start" && (type & ~SymbolType.external) === SymbolType.text,
  );
  return { origin: entry, bytes, start: start?.value ?? entry, end: entry + bytes.length + bss };
}
