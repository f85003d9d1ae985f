/** Recognises DEC's MACRO-11 spelling and rewrites it in V6's. Macros themselves are not converted. */

const DIRECTIVE =
  /^(?:[ \t]*[\w$.]+::?)?[ \t\f]*\.(?:word|asci[iz]|blk[wb]|title|end|mcall|[apc]sect)\b/im;
const OPERAND = /^[^/<'"\n]*[ \t,](?:@?#[\w^<'-]|@\(?(?:r[0-7]|sp)\b)/im;

export function looksLikeMacro11(text: string): boolean {
  return DIRECTIVE.test(text) || OPERAND.test(text);
}

/** Directives that only steer DEC's listing or linker. */
const DROPPED = /^\.(?:title|sbttl|ident|n?list|page|enabl|dsabl|[apc]sect|end)$/;
const LABEL = /^\s*([\w$.]+)(::?)/;
const TERM = /'.|"..|\^[bodx][\da-f]+|\^c|%[0-7]|[\w$.]+|./gi;
const SIGNS: Record<string, string> = {
  "#": "$",
  "@": "*",
  "<": "[",
  ">": "]",
  "!": "|",
  "/": "\\/",
  "^c": "!",
  r6: "sp",
  r7: "pc",
};
const RADIX: Record<string, number> = { b: 2, o: 8, d: 10, x: 16 };

class Converter {
  /** A local label such as `10$` lasts until the next ordinary label. */
  private block = 0;

  line(line: string): string {
    const labels: string[] = [];
    let rest = line;
    for (let found; (found = LABEL.exec(rest)); rest = rest.slice(found[0].length)) {
      if (!/^\d+\$$/.test(found[1])) this.block++;
      const label = this.term(found[1]);
      labels.push(found[2] === "::" ? `.globl ${label}; ${label}:` : `${label}:`);
    }
    const [, blank, word] = /^(\s*)([\w$.]*)/.exec(rest) ?? ["", "", ""];
    const [code, comment] = this.statement(
      word.toLowerCase(),
      rest.slice(blank.length + word.length),
    );
    return labels.join(" ") + blank + code + (comment === undefined ? "" : `/${comment}`);
  }

  private term(spelling: string): string {
    if (/^['"]/.test(spelling)) return spelling.replaceAll("\\", "\\\\");
    const lower = spelling.toLowerCase();
    if (Object.hasOwn(SIGNS, lower)) return SIGNS[lower];
    if (/^%\d$/.test(lower)) return this.term(`r${lower[1]}`);
    if (/^\d+\$$/.test(lower)) return `L${this.block}.${lower.slice(0, -1)}`;
    if (/^\^./.test(lower)) return parseInt(lower.slice(2), RADIX[lower[1]]).toString(8);
    return lower.replaceAll("$", "_");
  }

  /** The operands up to the comment, and the comment. */
  private operands(text: string): [string, string?] {
    let code = "";
    for (const { 0: term, index } of text.matchAll(TERM)) {
      if (term === ";") return [code, text.slice(index + 1)];
      code += this.term(term);
    }
    return [code];
  }

  /** Pieces between any pair of delimiters, and single bytes in angle brackets. */
  private ascii(text: string, ending: string): [string, string?] {
    const pieces: string[] = [];
    let rest = text;
    for (let found; (found = /^\s*(?:<([^>]*)>|([^\s;<])(.*?)\2)/.exec(rest));) {
      const [whole, byte, , string] = found;
      if (string === undefined) pieces.push(`.byte ${this.operands(byte)[0]}`);
      else pieces.push(`<${string.replace(/[\\>]/g, "\\$&")}>`);
      rest = rest.slice(whole.length);
    }
    const [tail, comment] = this.operands(rest);
    return [[...pieces, ending].filter(Boolean).join("; ") + tail, comment];
  }

  private statement(word: string, text: string): [string, string?] {
    if (DROPPED.test(word)) return ["", ` ${word}${text}`];
    if (word === ".ascii" || word === ".asciz") {
      return this.ascii(text, word === ".asciz" ? ".byte 0" : "");
    }
    const [code, comment] = this.operands(text);
    const operands = code.trim();
    const gap = code.slice(code.trimEnd().length);
    const origin = word === "." ? /^=\s*(\d+\.?)$/.exec(operands) : null;
    // An origin is an address in the text, which must then be linked at 0.
    if (origin) return [`. = ${origin[1]}^.${gap}`, comment];
    if (word === ".word") return [(operands || "0").replace(/,\s*/g, "; ") + gap, comment];
    if (word === ".blkb") return [`.=.+[${operands || 1}]${gap}`, comment];
    if (word === ".blkw") return [`.=.+[2*[${operands || 1}]]${gap}`, comment];
    return [this.term(word) + code.replace(/^(\s*)==/, "$1="), comment];
  }
}

export function convertMacro11(text: string): string {
  const converter = new Converter();
  return text
    .split("\n")
    .map((line) => converter.line(line))
    .join("\n");
}
