/** What each source line became, and the octal listing of that. */
import { getWord } from "../formats/words.ts";
import { octal } from "../isa/numbers.ts";
import type { Pass } from "./pass.ts";
import type { AssemblerSource } from "./tokens.ts";

/** One statement's output, before linking. */
export interface ListedStatement {
  /** An index into the sources. */
  source: number;
  line: number;
  address: number;
  bytes: Uint8Array;
}

export function listStatements({ emitted, image }: Pass): ListedStatement[] {
  return emitted.map(({ token: { source, line }, start, end }) => {
    return { source, line, address: start, bytes: image.subarray(start, end) };
  });
}

const BYTES_PER_ROW = 6;
const OCTAL_WIDTH = 32;

function octalRows({ address, bytes }: ListedStatement): string[] {
  const rows = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_ROW) {
    const row = bytes.subarray(at, at + BYTES_PER_ROW);
    const cells =
      (address | bytes.length) & 1
        ? [...row].map((byte) => octal(byte, 3))
        : Array.from({ length: row.length / 2 }, (_, index) => octal(getWord(row, index * 2)));
    rows.push([octal(address + at), ...cells].join(" "));
  }
  return rows;
}

export function formatListing(
  sources: readonly AssemblerSource[],
  statements: readonly ListedStatement[],
): string {
  let next = 0;
  const lines = sources.flatMap(({ text }, source) =>
    text
      .replace(/\n$/, "")
      .split("\n")
      .flatMap((written, index) => {
        const rows: string[] = [];
        while (statements[next]?.source === source && statements[next].line === index + 1) {
          rows.push(...octalRows(statements[next++]));
        }
        const first = `${String(index + 1).padStart(6)}  ${(rows[0] ?? "").padEnd(OCTAL_WIDTH)}`;
        return [(first + written).trimEnd(), ...rows.slice(1).map((row) => " ".repeat(8) + row)];
      }),
  );
  return `${lines.join("\n")}\n`;
}
