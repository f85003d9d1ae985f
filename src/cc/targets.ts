/** The machines of the 1977 reference manual, as rows of data. Only the PDP-11 gets code. */

export const targetNames = [
  "pdp11",
  "honeywell6000",
  "ibm370",
  "interdata16",
  "interdata32",
] as const;
export type TargetName = (typeof targetNames)[number];

export interface Target {
  name: TargetName;
  title: string;
  characterSet: "ASCII" | "EBCDIC";
  bits: Record<"char" | "short" | "int" | "long" | "float" | "double", number>;
  /** Floating values reach about ten to this power. */
  decimalRange: number;
  /** No type is aligned to more than this many bytes. */
  alignment: number;
  externalNames: { length: number; cases: 1 | 2 };
  signedChar: boolean;
  /** Where the first character of 'ab' goes. */
  firstCharacter: "low" | "high";
  /** Which way a negative floating value goes when it is made an integer, if the manual says. */
  negativeTruncation: "towards zero" | "unspecified";
}

const pdp11: Target = {
  name: "pdp11",
  title: "PDP-11",
  characterSet: "ASCII",
  bits: { char: 8, short: 16, int: 16, long: 32, float: 32, double: 64 },
  decimalRange: 38,
  alignment: 2,
  externalNames: { length: 7, cases: 2 },
  signedChar: true,
  firstCharacter: "low",
  negativeTruncation: "towards zero",
};

const honeywell6000: Target = {
  name: "honeywell6000",
  title: "Honeywell 6000",
  characterSet: "ASCII",
  bits: { char: 9, short: 36, int: 36, long: 36, float: 36, double: 72 },
  decimalRange: 38,
  alignment: 8,
  externalNames: { length: 6, cases: 1 },
  signedChar: false,
  firstCharacter: "high",
  negativeTruncation: "unspecified",
};

const ibm370: Target = {
  ...honeywell6000,
  name: "ibm370",
  title: "IBM 370",
  characterSet: "EBCDIC",
  bits: { char: 8, short: 16, int: 32, long: 32, float: 32, double: 64 },
  decimalRange: 76,
  externalNames: { length: 7, cases: 1 },
};

const interdata16: Target = {
  ...ibm370,
  name: "interdata16",
  title: "16-bit Interdata",
  characterSet: "ASCII",
  bits: { char: 8, short: 16, int: 16, long: 32, float: 32, double: 32 },
  alignment: 2,
  externalNames: { length: 6, cases: 1 },
};

const interdata32: Target = {
  ...interdata16,
  name: "interdata32",
  title: "32-bit Interdata",
  bits: { ...interdata16.bits, int: 32 },
  alignment: 4,
  externalNames: { length: 8, cases: 2 },
};

export const targets: Record<TargetName, Target> = {
  pdp11,
  honeywell6000,
  ibm370,
  interdata16,
  interdata32,
};
