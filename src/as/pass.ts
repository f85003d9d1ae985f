/**
 * The state of one pass over the program: the location counters, the numeric labels and the output.
 * There are three. The first estimates addresses with every forward jump long, the second settles
 * each jump's length, and the last writes the words.
 */
import { Relocation } from "../formats/aout.ts";
import { setWord } from "../formats/words.ts";
import type { Reader } from "./reader.ts";
import { type AsSymbol, type SymbolTable, Type } from "./symbols.ts";
import type { Token } from "./tokens.ts";

export interface Value {
  type: number;
  value: number;
  /** The external symbol, defined or not, that the value comes from. */
  symbol?: AsSymbol;
}

export type Stage = "estimate" | "settle" | "emit";

/** What one pass leaves for the next. */
export interface Program {
  reader: Reader;
  symbols: SymbolTable;
  /** For each digit, its labels in source order. */
  numericLabels: Value[][];
  /** For each `jbr` and its like, in source order. */
  longJumps: boolean[];
}

/** The bytes that one statement made. */
export interface Emitted {
  token: Token;
  segment: number;
  start: number;
  end: number;
}

export function isRelocatable(type: number): boolean {
  return type >= Type.text && type <= Type.bss;
}

export function absolute(value: number): Value {
  return { type: Type.absolute, value: value & 0o177777, symbol: undefined };
}

export class Pass {
  readonly reader: Reader;
  readonly final: boolean;
  readonly dot: AsSymbol;
  /** Text and data, by address. Only the last pass has any room in them. */
  readonly image: Uint8Array;
  readonly relocation: Uint8Array;
  readonly emitted: Emitted[] = [];
  readonly annotations: { token: Token; address: number }[] = [];
  /** How many labels of each digit have gone by. */
  readonly numericLabelsSeen = Array.from({ length: 10 }, () => 0);
  jumpsSeen = 0;
  /** How far the latest label has moved down since the estimate. */
  shrinkage = 0;
  /** By segment type. The current segment's is in `dot`. */
  private readonly counters: number[];
  private readonly indices: Map<AsSymbol, number>;

  constructor(
    readonly stage: Stage,
    readonly program: Program,
    origin = { data: 0, bss: 0 },
  ) {
    const { reader, symbols } = program;
    this.reader = reader;
    this.final = stage === "emit";
    this.dot = Object.assign(symbols.dot, { type: Type.text, value: 0 });
    symbols.dotDot.value = 0;
    reader.position = 0;
    this.counters = [0, 0, 0, origin.data, origin.bss];
    this.image = new Uint8Array(origin.bss);
    this.relocation = new Uint8Array(origin.bss);
    this.indices = new Map(this.final ? symbols.own().map((symbol, at) => [symbol, at]) : []);
  }

  /** For faults of meaning, which only the last pass can be sure of. */
  complain(token: Token, code: string, message: string): void {
    if (this.final) this.reader.report(token, { code, message });
  }

  counter(segment: number): number {
    return segment === this.dot.type ? this.dot.value : this.counters[segment];
  }

  align(): void {
    this.dot.value += this.dot.value & 1;
  }

  switchSegment(segment: number): void {
    if (this.stage !== "estimate") this.align();
    this.counters[this.dot.type] = this.dot.value;
    this.dot.type = segment;
    this.dot.value = this.counters[segment];
  }

  byte(token: Token, value: number): void {
    if (this.dot.type !== Type.bss) this.image[this.dot.value] = value;
    else this.complain(token, "as-segment", "bss holds no contents; reserve room with '.=.+n'");
    this.dot.value++;
  }

  /** A `relative` word has already had the PC taken from it. */
  word(token: Token, { type, value, symbol }: Value, relative = false): void {
    const at = this.dot.value;
    if (at & 1) {
      this.complain(token, "as-odd-address", "a word cannot start at an odd address; add '.even'");
      this.dot.value++;
    }
    if (!this.final) return void (this.dot.value += 2);
    const base = this.program.symbols.dotDot.value;
    let bits: number = Relocation.absolute;
    if (type === Type.external && symbol) {
      const index = this.indices.get(symbol) ?? 0;
      bits = Relocation.external | (index << 4);
      if (index > 0o7777) {
        this.complain(token, "as-too-big", "an external must be among the first 4096 symbols");
      }
    } else if (isRelocatable(type)) {
      bits = (type - 1) * 2;
      if (!relative) value += base;
    } else if (relative) value -= base;
    this.byte(token, value);
    this.byte(token, value >> 8);
    setWord(this.relocation, at, bits | (relative ? Relocation.pcRelative : 0));
  }
}
