/** What web pages, word processors and PDF files put in place of a program's own characters. */

export interface Lookalike {
  name: string;
  plain: string;
}

/** Those from 0x85 to 0x97 are Windows-1252's, in a file that was read as Latin-1. */
const rows: [characters: string, name: string, plain: string][] = [
  ["\u201c\u201d\u201e\u2033\x93\x94", "a curly double quote", '"'],
  ["\u2018\u2019\u201a\u2032\u00b4\x91\x92", "a curly single quote", "'"],
  ["\u00a0\u202f\u2007", "a no-break space", " "],
  ["\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u3000", "a typographic space", " "],
  ["\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad", "an invisible character", ""],
  ["\u2010\u2011", "a typographic hyphen", "-"],
  ["\u2012\u2013\x96", "an en dash", "-"],
  ["\u2014\u2015\x97", "an em dash", "--"],
  ["\u2212", "a typographic minus sign", "-"],
  ["\u2217\u00d7", "a typographic star", "*"],
  ["\u2044\u2215", "a typographic slash", "/"],
  ["\u2039", "an angle quote", "<"],
  ["\u203a", "an angle quote", ">"],
  ["\u00ab", "an angle quote", "<<"],
  ["\u00bb", "an angle quote", ">>"],
  ["\u037e", "a Greek question mark", ";"],
  ["\u2028\u2029", "a line separator", "\n"],
  ["\u02c6", "a circumflex accent", "^"],
  ["\u02dc\u223c", "a typographic tilde", "~"],
  ["\u2223\u00a6", "a typographic bar", "|"],
  ["\u2026\x85", "an ellipsis", "..."],
  ["\u2192", "an arrow", "->"],
  ["\u2264", "a less-or-equal sign", "<="],
  ["\u2265", "a greater-or-equal sign", ">="],
  ["\u2260", "a not-equal sign", "!="],
  ["\ufb00", "a ligature", "ff"],
  ["\ufb01", "a ligature", "fi"],
  ["\ufb02", "a ligature", "fl"],
  // East Asian keyboards and pages have these.
  ..."!\"#%&'()*+,-./:;<=>?[]^{|}~".split("").map((plain): (typeof rows)[number] => {
    return [String.fromCharCode(plain.charCodeAt(0) + 0xfee0), "a full-width character", plain];
  }),
];

export const lookalikes: ReadonlyMap<string, Lookalike> = new Map(
  rows.flatMap(([characters, name, plain]) =>
    characters.split("").map((character): [string, Lookalike] => [character, { name, plain }]),
  ),
);

export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** The text with each lookalike replaced by what was meant. */
export function plainSpelling(text: string): string {
  return text.replace(/[^\0-\x7f]/g, (each) => lookalikes.get(each)?.plain ?? each);
}
