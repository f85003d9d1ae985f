/** The values of integer constants, character constants and strings. */
import type { Fix } from "../../formats/diagnostic.ts";
import { counted } from "../../formats/wording.ts";
import { type Reporter, replacement } from "../reporter.ts";
import { type Target, targets } from "../targets.ts";
import { ebcdic } from "./ebcdic.ts";
import { describe, type Token } from "./token.ts";

export interface IntegerLiteral {
  value: bigint;
  decimal: boolean;
  unsigned: boolean;
  long: boolean;
}

/** An edit of a token, unless it came from a macro and so is not where its range is. */
export function respell(token: Token, text: string): Fix | undefined {
  return token.expanded ? undefined : replacement(`Write ${text}`, token.range, text);
}

export function isFloating({ text }: Token): boolean {
  return /^\d*[.eE]/.test(text);
}

/** Far more digits than any machine's `long` has, and few enough to convert at once. */
const MOST_DIGITS = 64;
/** Most constants are like this, and need none of the checks. */
const PLAIN_DECIMAL = /^(?:0|[1-9]\d{0,8})$/;

export function integerLiteral(token: Token, report: Reporter): IntegerLiteral | undefined {
  if (PLAIN_DECIMAL.test(token.text)) {
    return { value: BigInt(Number(token.text)), decimal: true, unsigned: false, long: false };
  }
  const [, hex, digits, suffix] = /^(?:0[xX]([\da-fA-F]+)|(\d+))(.*)$/.exec(token.text)!;
  if (!/^(?:[uU]?[lL]?|[lL][uU])$/.test(suffix)) {
    const why = /^0[xX]$/.test(token.text)
      ? "it needs a hexadecimal digit"
      : /ll/i.test(suffix)
        ? "'long long' came with C99"
        : `'${suffix.slice(0, 20)}' is not a suffix`;
    report.error("bad-number", token.range, `${describe(token)} is not a number: ${why}`);
    return undefined;
  }
  const radix = hex ? 16 : digits.startsWith("0") ? 8 : 10;
  let value = 0n;
  for (const digit of (hex ?? digits).replace(/^0+/, "").slice(0, MOST_DIGITS)) {
    value = value * BigInt(radix) + BigInt(parseInt(digit, 16));
  }
  const inOctal = (): Fix | undefined => respell(token, `0${value.toString(8)}${suffix}`);
  const without = (letter: RegExp): Fix | undefined =>
    respell(token, token.text.replace(letter, ""));
  const unsigned = /u/i.test(suffix);
  const long = /l/i.test(suffix);
  if (hex) report.need("hex-constant", token.range, inOctal);
  if (radix === 8 && /[89]/.test(digits)) report.need("octal-8-9", token.range, inOctal);
  if (unsigned) report.need("unsigned-constant", token.range, () => without(/u/i));
  if (long) {
    report.need("long-constant", token.range, () =>
      value < 32768n ? without(/l/i) : "build the value in a long variable, with shifts and sums",
    );
  }
  return { value, decimal: radix === 10, unsigned, long };
}

const escapes: Record<string, number> = { n: 10, t: 9, b: 8, r: 13, f: 12, v: 11, a: 7 };
const PIECE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]*)|([^]))|[^\\]+/gu;

export function isWide({ text }: Token): boolean {
  return text.startsWith("L");
}

/** The characters between the quotes. Beyond ASCII, those of a narrow literal are UTF-8 bytes. */
export function characters(token: Token, target: Target, report: Reporter): number[] {
  const wide = isWide(token);
  if (wide) report.need("wide-constant", token.range, () => respell(token, token.text.slice(1)));
  const known = report.dialect.escapes;
  const limit = 2 ** (wide ? target.bits.int : target.bits.char);
  const values: number[] = [];
  const literally = (text: string): void => {
    if (wide || !/[^\0-\x7f]/.test(text)) {
      for (let at = 0; at < text.length; at++) values.push(text.charCodeAt(at));
    } else {
      for (const byte of new TextEncoder().encode(text)) values.push(byte);
    }
  };
  const numeric = (piece: string, value: number): void => {
    if (value >= limit) {
      report.pedantic("bad-escape", token.range, `'${piece}' does not fit in a character`);
    }
    values.push(value % limit || 0);
  };
  for (const [piece, octal, hex, letter] of token.text.slice(wide ? 2 : 1, -1).matchAll(PIECE)) {
    if (octal) {
      numeric(piece, parseInt(octal, 8));
    } else if (hex && known.includes("x")) {
      if (hex === "x") report.error("bad-escape", token.range, "'\\x' needs a hexadecimal digit");
      numeric(piece, parseInt(hex.slice(1), 16));
    } else if (letter && known.includes(letter)) {
      values.push(escapes[letter]);
    } else if (hex || letter) {
      vanishingBackslash(token, piece[1], report);
      literally(piece.slice(1));
    } else {
      literally(piece);
    }
  }
  return values;
}

/** An unknown escape is the letter itself, which surprises those who know a later C. */
function vanishingBackslash(token: Token, letter: string, report: Reporter): void {
  const { name, preprocessor } = report.dialect;
  const later = letter in escapes || letter === "x";
  if (!later && (preprocessor === "traditional" || "\\'\"?".includes(letter))) return;
  const octal =
    letter in escapes ? `; write \\${escapes[letter].toString(8).padStart(3, "0")}` : "";
  report.warn(
    "unknown-escape",
    token.range,
    `in ${name}, '\\${letter}' is just '${letter}'${octal}`,
  );
}

/** Warns of a character constant that does not mean on the target what it does on the PDP-11. */
function checkPortableCharacter(
  token: Token,
  values: number[],
  target: Target,
  report: Reporter,
): void {
  const { text, range } = token;
  const on = `on the ${target.title}`;
  const numeric = /^'\\[0-7x]/.test(text);
  // A longer constant has no meaning on the PDP-11 to differ from.
  if (values.length === 2 && target.firstCharacter !== targets.pdp11.firstCharacter) {
    report.warn(
      "character-order",
      range,
      `${on} the first character of ${text} is the high one, not the low`,
    );
  } else if (
    numeric &&
    values[0] > 127 &&
    !target.signedChar &&
    report.dialect.signedCharacterConstants
  ) {
    report.warn("char-sign", range, `${on} a 'char' has no sign, so ${text} is not negative`);
  } else if (numeric && values[0] > 0 && values[0] < 128 && target.characterSet === "EBCDIC") {
    report.warn(
      "character-set",
      range,
      `the ${target.title} uses EBCDIC, so ${text} is not the ASCII character`,
    );
  }
}

/** The value of a character constant, as an `int`. */
export function characterValue(token: Token, target: Target, report: Reporter): number {
  const coded = target.characterSet === "EBCDIC" && !/\\[0-7x]/.test(token.text);
  const values = characters(token, target, report).map((each) =>
    coded ? (ebcdic[each] ?? each) : each,
  );
  const { bits } = target;
  const room = isWide(token) ? 1 : bits.int / bits.char;
  if (values.length === 0) {
    report.need("empty-character", token.range, () => respell(token, "'\\0'"));
  } else if (values.length > room) {
    const message =
      "a character constant holds at most " +
      `${counted(room, "character")} on the ${target.title}`;
    const asString = respell(token, `"${token.text.slice(1, -1).replaceAll('"', '\\"')}"`);
    // The standard leaves the value of such a constant open, but does not forbid it.
    const level = report.linting || report.dialect.standardRules === "error" ? "warning" : "error";
    report.judge(level, "long-character", token.range, message, asString && { fixes: [asString] });
  } else if (report.linting) {
    checkPortableCharacter(token, values, target, report);
  }
  const signed = (value: number, width: number): number =>
    value >= 2 ** (width - 1) ? value - 2 ** width : value;
  if (isWide(token)) return signed(values[0] ?? 0, bits.int);
  if (values.length === 1) {
    const extend = target.signedChar && report.dialect.signedCharacterConstants;
    return extend ? signed(values[0], bits.char) : values[0];
  }
  const kept = values.slice(0, room);
  if (target.firstCharacter === "low") kept.reverse();
  return signed(
    kept.reduce((word, value) => word * 2 ** bits.char + value, 0),
    bits.int,
  );
}
