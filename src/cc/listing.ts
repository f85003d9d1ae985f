/** Source beside assembly: the compiler's text, line by line, with what each became. */
import type { Assembly } from "../as/assemble.ts";
import { ANNOTATION_PREFIX } from "../formats/annotation.ts";
import type { Diagnostic } from "../formats/diagnostic.ts";
import { getWord } from "../formats/words.ts";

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

/** A line annotation: the file, of which the main one is 0, and the line. */
const PLACE = new RegExp(`^${ANNOTATION_PREFIX}line (\\d+) (\\d+)`);

export function listingOf(text: string, assembly: Assembly): Omit<Listing, "diagnostics"> {
  const unit = assembly.debug?.units[0];
  const code = assembly.statements.filter(({ address }) => address < (unit?.end ?? 0));
  const statements = new Map(code.map((statement) => [statement.line, statement]));
  const lines: ListingLine[] = [];
  let line: number | undefined;
  text.split("\n").forEach((each, index) => {
    const place = PLACE.exec(each);
    if (place) line = (place[1] === "0" && Number(place[2])) || undefined;
    if (each.startsWith(ANNOTATION_PREFIX)) return;
    const statement = statements.get(index + 1);
    if (!statement) return void lines.push({ text: each, words: [] });
    const { address, bytes } = statement;
    const words = Array.from({ length: bytes.length >> 1 }, (_, at) => getWord(bytes, 2 * at));
    lines.push({ text: each, line, address, words });
  });
  // The text ends with a section that holds only annotations.
  while (/^(\.text)?$/.test(lines.at(-1)?.text ?? "-")) lines.pop();
  const functions = (unit?.functions ?? []).map(({ name, line: at, start, end }) => {
    return { name, line: at, bytes: end - start };
  });
  return { lines, functions };
}
