/** Files that are named as sources and are something else. Each would get a message a character. */

const HEAD = 512;

/** Each pattern is of the file's start, as `decodeText` gives it. */
const kinds: [pattern: RegExp, what: string][] = [
  [/^\{\\rtf/, "rich text (RTF); save it as plain text"],
  [/^\s*<(?:!doctype html|html\b)/i, "a web page; save the listing itself as plain text"],
  [/^%PDF-/, "a PDF file; copy the listing out of it as plain text"],
  [/^PK\x03\x04/, "a zip archive or a word processor's document; save it as plain text"],
  [/^\x1f[\x8b\x9d\x1e]/, "compressed; unpack it first"],
  [/^(?:[\x07-\x09]\x01|\u0107|\u0108|\u0109|m\xff)/, "an object, a program or an archive"],
  [
    /^\0*[\x80-\x9f\xa1-\xff][\x80-\xff]{7}/,
    "text with the parity bit set; clear the top bit of each byte",
  ],
  [/^(?:\0\0\xfe\xff|\0?(?:[^\0]\0){8})/, "UTF-32; save it as UTF-8"],
];

export function whyNotText(path: string, text: string): string | undefined {
  const head = text.slice(0, HEAD);
  const what = kinds.find(([pattern]) => pattern.test(head))?.[1];
  return what && `${path} is not source text: it is ${what}`;
}
