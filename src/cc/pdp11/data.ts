/** Static objects as assembler text. */
import { even } from "../../formats/words.ts";
import { toWords } from "../../isa/float.ts";
import type { Names } from "../ir/names.ts";
import type { Datum, StaticObject } from "../tree.ts";
import { displacement, numeral } from "./syntax.ts";

const WORDS_ON_A_LINE = 8;
const BYTES_ON_A_LINE = 16;
const CHARACTERS_ON_A_LINE = 64;
/** A longer run of zeros is skipped rather than written out. */
const MOST_ZEROS = 8;

const escapes: Record<number, string> = { 0: "\\0", 9: "\\t", 10: "\\n", 62: "\\>", 92: "\\\\" };

function inLines<T>(items: readonly T[], length: number, spell: (part: T[]) => string): string[] {
  const line = (at: number): string => `\t${spell(items.slice(at * length, (at + 1) * length))}`;
  return Array.from({ length: Math.ceil(items.length / length) }, (_, at) => line(at));
}

export function wordLines(words: readonly string[]): string[] {
  return inLines(words, WORDS_ON_A_LINE, (part) => part.join("; "));
}

function byteLines(bytes: readonly number[]): string[] {
  const printable = (byte: number): boolean => byte in escapes || (byte >= 32 && byte < 127);
  if (bytes.every(printable)) {
    const spell = (byte: number): string => escapes[byte] ?? String.fromCharCode(byte);
    return inLines(bytes, CHARACTERS_ON_A_LINE, (part) => `<${part.map(spell).join("")}>`);
  }
  return inLines(bytes, BYTES_ON_A_LINE, (part) => `.byte\t${part.map(numeral).join(",")}`);
}

/** Gathers an object's contents, so that neighbouring words or bytes share lines. */
class Contents {
  private readonly lines: string[] = [];
  private words: string[] = [];
  private bytes: number[] = [];
  private size = 0;

  private flush(): void {
    for (const line of [...wordLines(this.words), ...byteLines(this.bytes)]) this.lines.push(line);
    [this.words, this.bytes] = [[], []];
  }

  addBytes(bytes: readonly number[]): void {
    if (this.words.length > 0) this.flush();
    for (const byte of bytes) this.bytes.push(byte & 0o377);
    this.size += bytes.length;
  }

  addWords(words: readonly string[]): void {
    if (this.bytes.length > 0) this.flush();
    this.words.push(...words);
    this.size += 2 * words.length;
  }

  padTo(offset: number): void {
    const gap = offset - this.size;
    if (gap <= 0) return;
    if (gap > MOST_ZEROS) {
      this.flush();
      this.lines.push(`\t.=.+${gap.toString(8)}`);
      this.size = offset;
    } else if (this.bytes.length > 0 || gap % 2 !== 0) {
      this.addBytes(Array.from({ length: gap }, () => 0));
    } else {
      this.addWords(Array.from({ length: gap / 2 }, () => "0"));
    }
  }

  finish(): string[] {
    this.flush();
    return this.lines;
  }
}

function wordsOf(datum: Exclude<Datum, { kind: "bytes" }>, names: Names): string[] {
  if (datum.kind === "address") return [displacement(names.of(datum.target), datum.addend)];
  if (datum.kind === "floating")
    return toWords(datum.bits, datum.size === 4 ? "F" : "D").map(numeral);
  return (datum.size === 4 ? [datum.value >> 16, datum.value] : [datum.value]).map(numeral);
}

export function labelled(label: string, [first = "", ...rest]: string[]): string[] {
  return [`${label}:${first}`, ...rest];
}

/** The label and the contents of an object that has an initial value. Its size is made even. */
export function dataLines({ variable, size, data = [] }: StaticObject, names: Names): string[] {
  const contents = new Contents();
  for (const datum of data) {
    contents.padTo(datum.offset);
    if (datum.kind === "bytes") contents.addBytes(datum.bytes);
    else if (datum.kind === "integer" && datum.size === 1) contents.addBytes([datum.value]);
    else contents.addWords(wordsOf(datum, names));
  }
  contents.padTo(even(size));
  return labelled(names.of(variable), contents.finish());
}
