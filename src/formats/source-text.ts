/** Text files as people save them: decoded to one clean form, and encoded back as they were. */

export interface TextStyle {
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
  byteOrderMark: boolean;
  lineEnding: "\n" | "\r\n" | "\r";
  /** A final Ctrl-Z or NUL padding, which is not part of the text. */
  trailer: string;
}

export const plainStyle: TextStyle = {
  encoding: "utf-8",
  byteOrderMark: false,
  lineEnding: "\n",
  trailer: "",
};

/** UTF-16 with no mark shows in ASCII text as a NUL in every other byte. */
function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 16);
  if (head.length < 4 || bytes.length % 2 !== 0) return undefined;
  if (head.every((byte, at) => (byte === 0) === (at % 2 === 1))) return "utf-16le";
  if (head.every((byte, at) => (byte === 0) === (at % 2 === 0))) return "utf-16be";
  return undefined;
}

/** One character for each byte. (`TextDecoder`'s "latin1" is Windows-1252.) */
export function bytesToLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return text;
}

export function latin1ToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function decodeCharacters(bytes: Uint8Array): [string, TextStyle["encoding"]] {
  const encoding = wideEncoding(bytes) ?? "utf-8";
  try {
    return [new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), encoding];
  } catch {
    return [bytesToLatin1(bytes), "latin1"];
  }
}

/** The text has "\n" line ends and no mark or trailer. */
export function decodeText(bytes: Uint8Array): { text: string; style: TextStyle } {
  const [whole, encoding] = decodeCharacters(bytes);
  const byteOrderMark = whole.startsWith("\ufeff");
  let end = whole.length;
  while (end > 0 && (whole[end - 1] === "\0" || whole[end - 1] === "\x1a")) end--;
  const body = whole.slice(byteOrderMark ? 1 : 0, end);
  const lineEnding = (/\r\n|\r|\n/.exec(body)?.[0] ?? "\n") as TextStyle["lineEnding"];
  return {
    text: body.replace(/\r\n?/g, "\n"),
    style: { encoding, byteOrderMark, lineEnding, trailer: whole.slice(end) },
  };
}

/** Text that Latin-1 cannot hold becomes UTF-8, so that no character is lost. */
export function encodeText(text: string, style: TextStyle): Uint8Array {
  const mark = style.byteOrderMark ? "\ufeff" : "";
  const whole = mark + text.replaceAll("\n", style.lineEnding) + style.trailer;
  if (style.encoding === "latin1" && !/[^\0-\xff]/.test(whole)) return latin1ToBytes(whole);
  if (!style.encoding.startsWith("utf-16")) return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let at = 0; at < whole.length; at++) {
    view.setUint16(at * 2, whole.charCodeAt(at), style.encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
