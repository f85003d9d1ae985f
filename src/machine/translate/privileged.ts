/**
 * Translations of what kernels do all day: reaching into the previous mode, and using the status
 * word and the page registers. All other device registers are left to the interpreter.
 */
import * as cells from "../storage.ts";
import { KERNEL, PC, PSW, PSW_PRIORITY, SP, STATUS_WORD } from "../storage.ts";
import { type Block, type Place, POP, PUSH } from "./block.ts";
import { packedCodes, setCodes, unpackCodes } from "./codes.ts";
import type { Decoded } from "./decode.ts";
import { cachesOfMode } from "./caches.ts";
import { PAGE_DESTINATION, PAGE_SOURCE } from "./heat.ts";
import { READ_PAGE_REGISTER, WRITE_PAGE_REGISTER } from "./host.ts";
import type { Emitter, Emitters } from "./integer.ts";
import { DESTINATION, POINTER, RESULT, SCRATCH, SOURCE } from "./locals.ts";
import { computations } from "./rules.ts";
import * as w from "./wasm.ts";
import type { Code } from "./wasm.ts";

const source = w.get(SOURCE);
export const previousMode = w.and(w.shr(w.cell(PSW), 12), 3);
export const previousModeIsSplit = w.and(w.shr(w.cell(cells.SPLIT_MODES), previousMode), 1);

/** Only the kernel's way to the user's stack pointer is translated. */
function userStackPointer(block: Block): Place {
  const cell = cells.STACK_POINTERS + cells.USER;
  block.failIf(w.differs(w.shr(w.cell(PSW), 12), cells.USER));
  return { load: w.cell(cell), store: (value) => block.emit(w.setCell(cell, value)) };
}

/** The caches are for data space, so instruction space is left alone where the two differ. */
function previousOperand(block: Block, word: number, write: boolean): Place {
  if ((word & 0o77) === SP) return userStackPointer(block);
  if (word < 0o100000) block.failIf(previousModeIsSplit);
  return block.memory(block.addressOf(word, 2), false, write, cachesOfMode(previousMode));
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

export const previousModeEmitters: Emitters = {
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
  block.loadCodes();
  block.failIf(w.isZero(w.cell(cells.STATUS_WORD_PLAIN + block.region.mode)));
}

/** The priority and the previous mode may change here, unless that lets an interrupt in. */
const writeStatusWord: Emitter = (block, word) => {
  const { row } = block.instruction;
  const result = w.get(RESULT);
  requirePlainStatusWord(block);
  block.set(SOURCE, block.operand(word >> 6, row.byte, false).load);
  block.set(RESULT, w.and(statusChanges[row.name]!, block.model.psw));
  block.failIf(w.and(w.xor(result, w.cell(PSW)), ~0o30357));
  block.failIf(w.less(w.and(result, PSW_PRIORITY), w.cell(cells.REQUESTED_PRIORITY)));
  block.commit();
  block.emit(w.setCell(PSW, w.and(result, ~0o17)));
  unpackCodes(block, result);
};

const readStatusWord: Emitter = (block, word) => {
  requirePlainStatusWord(block);
  block.nextWord();
  move(block, { load: statusWord, store: () => {} }, block.operand(word, false, true));
};

const testStatusWord: Emitter = (block, word) => {
  requirePlainStatusWord(block);
  block.set(SOURCE, w.and(block.operand(word >> 6, false, false).load, statusWord));
  block.commit();
  setCodes(block, w.signed16(source), 0);
};

function statusWordEmitter({ row, words, address, next }: Decoded): Emitter | undefined {
  const names = (specifier: number, extra: number, pc: number): boolean =>
    (specifier === 0o37 && extra === STATUS_WORD) ||
    (specifier === 0o67 && ((pc + extra) & 0o177777) === STATUS_WORD);
  const from = (words[0] >> 6) & 0o77;
  if (row.operands !== "src,dst") return undefined;
  if (from !== PC && names(words[0] & 0o77, words.at(-1)!, next)) {
    if (row.name === "bit") return testStatusWord;
    return row.name in statusChanges ? writeStatusWord : undefined;
  }
  return row.name === "mov" && names(from, words[1], address + 4) ? readStatusWord : undefined;
}

/** Leaves the register's address in POINTER, and what it holds in `local`. */
function readPageRegister(block: Block, specifier: number, local: number): void {
  const address = w.tee(POINTER, w.and(block.addressOf(specifier, 2).code, 0o177777));
  block.failIf(w.less(w.tee(local, w.call(READ_PAGE_REGISTER, address, 0)), 0));
}

const fromPageRegister: Emitter = (block, word) => {
  readPageRegister(block, word >> 6, SOURCE);
  move(block, { load: source, store: () => {} }, block.operand(word, false, true));
};

const toPageRegister: Emitter = (block, word) => {
  const { name, operands } = block.instruction.row;
  const computation = computations[name]!;
  if (operands === "src,dst") block.set(SOURCE, block.operand(word >> 6, false, false).load);
  readPageRegister(block, word, DESTINATION);
  block.commit();
  computation.apply(block);
  if (!computation.writes) return;
  block.set(SCRATCH, w.cell(cells.MAP_STAMPS + KERNEL));
  block.set(RESULT, w.call(WRITE_PAGE_REGISTER, w.get(POINTER), w.get(RESULT)));
  block.remapped(w.get(SCRATCH));
};

/** Through the stack pointer a write might trap, and models differ if one register is in both. */
function pageRegisterEmitter({ instruction, notes, region }: Block): Emitter | undefined {
  const { row, words } = instruction;
  const [from, to] = [(words[0] >> 6) & 0o77, words[0] & 0o77];
  const inMemory = (specifier: number): boolean =>
    specifier > 0o37
      ? (specifier & 7) !== SP
      : specifier === 0o37 || (specifier > 7 && (specifier & 7) < SP);
  if (region.mode !== KERNEL || from === (to & 7)) return undefined;
  if (notes & PAGE_DESTINATION)
    return /^(mov|clr|inc|add|sub|bi[tcs])$/.test(row.name) && inMemory(to)
      ? toPageRegister
      : undefined;
  return notes & PAGE_SOURCE && row.name === "mov" && inMemory(from) ? fromPageRegister : undefined;
}

/** The emitter for the block's present instruction, if it uses one of those registers. */
export function registerEmitter(block: Block): Emitter | undefined {
  return statusWordEmitter(block.instruction) ?? pageRegisterEmitter(block);
}
