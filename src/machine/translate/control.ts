/** Translations of branches, jumps and calls, and of what kernels do to modes and priority. */
import {
  cachesOf,
  PC,
  PSW,
  PSW_PRIORITY,
  REQUESTED_PRIORITY,
  SP,
  SPLIT_MODES,
  STATUS_WORD,
  STATUS_WORD_PLAIN,
} from "../storage.ts";
import { type Block, constant, type Place } from "./block.ts";
import { conditions, packedCodes, setCodes, unpackCodes } from "./codes.ts";
import { type Decoded, targetOf } from "./decode.ts";
import type { Emitter, Emitters } from "./integer.ts";
import { C, NZ, RESULT, SOURCE, TARGET, V } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code } from "./wasm.ts";
import type { Value } from "./windows.ts";

const PUSH = 0o40 | SP;
const POP = 0o20 | SP;
const source = w.get(SOURCE);

/**
 * Carries out a `br`, `jmp`, `jsr` or `rts` but for the jump itself. It gives the target, or puts
 * it in TARGET.
 */
export function transfer(block: Block): number | undefined {
  const { row, words, next } = block.instruction;
  const [word] = words;
  const goTo = ({ base, offset, code }: Value): number | undefined => {
    if (base !== 0) block.set(TARGET, w.and(code, 0o177777));
    return base === 0 ? offset : undefined;
  };
  if (row.name === "br") return targetOf(block.instruction);
  if (row.name === "rts") {
    const number = word & 7;
    const popped = block.operand(POP, false, false).load;
    const target = goTo(number === PC ? block.fresh(popped) : block.register(number));
    block.commit();
    if (number !== PC) block.setRegister(number, popped);
    return target;
  }
  const target = goTo(block.addressOf(word, 2));
  const number = (word >> 6) & 7;
  if (row.name === "jsr")
    block.operand(PUSH, false, true).store(block.operand(number, false, false).load);
  block.commit();
  if (row.name === "jsr" && number !== PC) block.setRegister(number, w.push(next), constant(next));
  return target;
}

function branchIf(block: Block, condition: Code): void {
  block.emit(w.when(condition, block.jump(targetOf(block.instruction)!)));
}

const changeCodes: Emitter = (block, word) => {
  const on = (word & 0o20) !== 0;
  const nz = w.get(NZ);
  if (word & 8) block.set(NZ, on ? w.or(nz, 1 << 31) : w.and(nz, 0o177777));
  if (word & 4) block.set(NZ, on ? w.and(nz, 1 << 31) : w.or(nz, 1));
  if (word & 2) block.set(V, on ? 0o100000 : 0);
  if (word & 1) block.set(C, Number(on));
  block.codes = "unknown";
};

/** The caches are for data space, so instruction space is left alone where the two differ. */
function previousOperand(block: Block, word: number, write: boolean): Place {
  const mode = w.and(w.shr(w.cell(PSW), 12), 3);
  if (word < 0o100000) block.failIf(w.and(w.shr(w.cell(SPLIT_MODES), mode), 1));
  const caches = w.add(w.mul(mode, 4 * (cachesOf(1) - cachesOf(0))), 4 * cachesOf(0));
  return block.memory(block.addressOf(word, 2), false, write, caches);
}

function move(block: Block, from: Place, to: Place): void {
  block.set(SOURCE, from.load);
  block.commit();
  setCodes(block, w.signed16(source), 0);
  to.store(source);
}

const moveFromPrevious: Emitter = (block, word) =>
  move(block, previousOperand(block, word, false), block.operand(PUSH, false, true));

const moveToPrevious: Emitter = (block, word) =>
  move(block, block.operand(POP, false, false), previousOperand(block, word, true));

export const controlEmitters: Emitters = {
  ...Object.fromEntries(
    Object.entries(conditions).map(([name, test]) => [
      name,
      (block: Block) => branchIf(block, test(block)),
    ]),
  ),
  ...Object.fromEntries(
    "nop clc clv clz cln ccc sec sev sez sen scc".split(" ").map((name) => [name, changeCodes]),
  ),
  sob(block, word) {
    const number = (word >> 6) & 7;
    block.setRegister(number, w.and(w.sub(w.get(number), 1), 0o177777));
    branchIf(block, w.get(number));
  },
  mfpi: moveFromPrevious,
  mfpd: moveFromPrevious,
  mtpi: moveToPrevious,
  mtpd: moveToPrevious,
};

const statusWord = w.or(w.cell(PSW), packedCodes);

const statusChanges: Record<string, Code | undefined> = {
  mov: source,
  movb: w.or(w.and(w.cell(PSW), 0o177400), source),
  bis: w.or(statusWord, source),
  bisb: w.or(statusWord, source),
  bic: w.and(statusWord, w.xor(source, -1)),
  bicb: w.and(statusWord, w.xor(source, -1)),
};

function requirePlainStatusWord(block: Block): void {
  block.failIf(w.isZero(w.cell(STATUS_WORD_PLAIN + block.region.mode)));
}

/** The priority and the previous mode may change here, unless that lets an interrupt in. */
const writeStatusWord: Emitter = (block, word) => {
  const { row } = block.instruction;
  const result = w.get(RESULT);
  requirePlainStatusWord(block);
  block.set(SOURCE, block.operand(word >> 6, row.byte, false).load);
  block.set(RESULT, w.and(statusChanges[row.name]!, block.region.model.psw));
  block.failIf(w.and(w.xor(result, w.cell(PSW)), ~0o30357));
  block.failIf(w.less(w.and(result, PSW_PRIORITY), w.cell(REQUESTED_PRIORITY)));
  block.commit();
  block.emit(w.setCell(PSW, w.and(result, ~0o17)));
  unpackCodes(block, result);
};

const readStatusWord: Emitter = (block, word) => {
  requirePlainStatusWord(block);
  block.nextWord();
  move(block, { load: statusWord, store: () => {} }, block.operand(word, false, true));
};

/** Kernels name the status word so often that it is the one device register to be translated. */
export function statusWordEmitter({ row, words, address, next }: Decoded): Emitter | undefined {
  if (!statusChanges[row.name]) return undefined;
  const names = (specifier: number, extra: number, pc: number): boolean =>
    (specifier === 0o37 && extra === STATUS_WORD) ||
    (specifier === 0o67 && ((pc + extra) & 0o177777) === STATUS_WORD);
  const from = (words[0] >> 6) & 0o77;
  if (from !== PC && names(words[0] & 0o77, words.at(-1)!, next)) return writeStatusWord;
  return row.name === "mov" && names(from, words[1], address + 4) ? readStatusWord : undefined;
}
