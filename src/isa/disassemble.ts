/** Instruction words back to text, in the syntax of V6's assembler. */
import { decode, type Instruction } from "./instructions.ts";
import { octal } from "./numbers.ts";

export interface Disassembly {
  readonly address: number;
  /** One to three words. */
  readonly words: readonly number[];
  /** Undefined for a reserved word, whose `name` is the word in octal. */
  readonly instruction?: Instruction;
  readonly name: string;
  readonly operands: string;
  /** The name, a tab and the operands. */
  readonly text: string;
  /** Where a branch, jump or call goes, when the instruction alone tells. */
  readonly target?: number;
}

/** How a number is used: as a place to go to, an operand's address, a constant or an index. */
export type NumberUse = "code" | "data" | "immediate" | "index";

/** Text for a number, such as `_main+12`. `at` is the address of the word that holds it. */
export type SymbolLookup = (value: number, use: NumberUse, at: number) => string | undefined;

export const registerNames: readonly string[] = ["r0", "r1", "r2", "r3", "r4", "r5", "sp", "pc"];

function signedOctal(value: number): string {
  return value >= 0o177000 ? `-${(0o200000 - value).toString(8)}` : value.toString(8);
}

class OperandReader {
  readonly words: number[];
  target: number | undefined;

  constructor(
    private readonly readWord: (address: number) => number,
    private readonly address: number,
    private readonly lookup: SymbolLookup,
  ) {
    this.words = [readWord(address)];
  }

  operands({ name, operands }: Instruction): string {
    const word = this.words[0];
    const register = registerNames[(word >> 6) & 7];
    const accumulator = `fr${(word >> 6) & 3}`;
    const last = (): string => this.general(word, name === "jmp" || name === "jsr");
    const floating = (): string => (word & 0o70 ? last() : `fr${word & 7}`);
    switch (operands) {
      case "none":
        return "";
      case "dst":
        return last();
      case "src,dst":
        return `${this.general(word >> 6, false)},${last()}`;
      case "branch":
        return this.branch((word << 24) >> 24);
      case "reg":
        return registerNames[word & 7];
      case "reg,dst":
        return `${register},${last()}`;
      case "src,reg":
        return `${last()},${register}`;
      case "reg,branch":
        return `${register},${this.branch(-(word & 0o77))}`;
      case "number3":
        return octal(word & 7, 1);
      case "number6":
        return octal(word & 0o77, 1);
      case "number8":
        return octal(word & 0o377, 1);
      case "fdst":
        return floating();
      case "fsrc,ac":
        return `${floating()},${accumulator}`;
      case "ac,fdst":
        return `${accumulator},${floating()}`;
      case "src,ac":
        return `${last()},${accumulator}`;
      case "ac,dst":
        return `${accumulator},${last()}`;
    }
  }

  private branch(offset: number): string {
    this.target = (this.address + 2 + 2 * offset) & 0o177777;
    return this.lookup(this.target, "code", this.address) ?? octal(this.target, 1);
  }

  private general(specifier: number, jumps: boolean): string {
    const mode = (specifier >> 3) & 7;
    const register = registerNames[specifier & 7];
    const star = mode & 1 ? "*" : "";
    const usesPc = register === "pc";
    if (mode < 2) return mode === 0 ? register : `(${register})`;
    if (mode < 4 && !usesPc) return `${star}(${register})+`;
    if (mode === 4 || mode === 5) return `${star}-(${register})`;

    const at = (this.address + 2 * this.words.length) & 0o177777;
    const extra = this.readWord(at);
    this.words.push(extra);
    if (mode === 2) return `$${this.lookup(extra, "immediate", at) ?? signedOctal(extra)}`;
    if (!usesPc)
      return `${star}${this.lookup(extra, "index", at) ?? signedOctal(extra)}(${register})`;
    const address = mode === 3 ? extra : (at + 2 + extra) & 0o177777;
    const direct = jumps && mode !== 7;
    if (direct) this.target = address;
    const text = this.lookup(address, direct ? "code" : "data", at) ?? octal(address, 1);
    return mode === 3 ? `*$${text}` : star + text;
  }
}

/** Several condition codes at once are spelt as V6 programmers spelt them: `clc|clv`. */
function nameOf(instruction: Instruction, word: number): string {
  if (word === instruction.opcode || instruction.operands !== "none") {
    return instruction.v6Names[0] ?? instruction.name;
  }
  const codes = ["c", "v", "z", "n"].filter((_, bit) => word & (1 << bit));
  return codes.map((code) => (word & 0o20 ? "se" : "cl") + code).join("|") || octal(word, 1);
}

export function disassemble(
  readWord: (address: number) => number,
  address: number,
  lookup: SymbolLookup = () => undefined,
): Disassembly {
  const reader = new OperandReader(readWord, address, lookup);
  const word = reader.words[0];
  const instruction = decode(word);
  const name = instruction ? nameOf(instruction, word) : octal(word, 1);
  const operands = instruction ? reader.operands(instruction) : "";
  const text = operands ? `${name}\t${operands}` : name;
  return { address, words: reader.words, instruction, name, operands, text, target: reader.target };
}
