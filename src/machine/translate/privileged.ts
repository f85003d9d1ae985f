/**
 * Translations of what kernels do all day: reaching into the previous mode, and using the status
 * word and the page registers. All other device registers are left to the interpreter.
 */
import { IO_PAGE } from "../bus.ts";
import { ACCESSED, WRITTEN } from "../mmu-registers.ts";
import * as cells from "../storage.ts";
import { KERNEL, PC, PSW, PSW_PRIORITY, SP, STATUS_WORD } from "../storage.ts";
import { type Block, type Place, POP, PUSH } from "./block.ts";
import { cachesOfMode } from "./caches.ts";
import { packedCodes, setCodes, unpackCodes } from "./codes.ts";
import type { Decoded } from "./decode.ts";
import { PAGE_DESTINATION, PAGE_SOURCE } from "./heat.ts";
import { WRITE_PAGE_REGISTER } from "./host.ts";
import type { Emitter, Emitters } from "./integer.ts";
import { DESTINATION, POINTER, RESULT, SCRATCH, SOURCE } from "./locals.ts";
import { computations } from "./rules.ts";
import { wordOf } from "./values.ts";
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

const [pointer, role] = [POINTER, SCRATCH].map(w.get);

/** Leaves the register's address in POINTER and its cell in SCRATCH, and gives what it holds. */
function findPageRegister(block: Block, specifier: number): Code {
  block.set(POINTER, wordOf(block.addressOf(specifier, 2)));
  block.failIf(w.isZero(w.cell(cells.PAGE_REGISTERS_PLAIN)));
  block.failIf(w.differs(w.and(pointer, IO_PAGE | 1), IO_PAGE));
  const found = w.load8(w.shr(w.sub(pointer, IO_PAGE), 1), cells.ROLES);
  block.failIf(w.below(found, cells.PDRS));
  return w.load32(w.shl(w.tee(SCRATCH, found), 2));
}

const fromPageRegister: Emitter = (block, word) => {
  block.set(SOURCE, findPageRegister(block, word >> 6));
  move(block, { load: source, store: () => {} }, block.operand(word, false, true));
};

/** A page that is not busy has nothing in the caches. A write clears its A and W bits. */
function storePageRegister({ model }: Block): Code {
  const { par, pdr } = model.mmu!;
  const result = w.get(RESULT);
  const descriptor = w.shl(w.and(role, 0o77), 2);
  const bit = w.or(w.and(w.shr(role, 1), 0o30), w.and(role, 7));
  const kept = w.and(w.load32(descriptor, 4 * cells.PDRS), ~(ACCESSED | WRITTEN));
  return w.when(
    w.and(w.shr(w.cell(cells.BUSY_PAGES), bit), 1),
    w.set(RESULT, w.call(WRITE_PAGE_REGISTER, pointer, result)),
    [
      w.store32(w.shl(role, 2), 0, w.and(result, w.choose(w.below(role, cells.PARS), pdr, par))),
      w.store32(descriptor, 4 * cells.PDRS, kept),
    ],
  );
}

const toPageRegister: Emitter = (block, word) => {
  const { name, operands } = block.instruction.row;
  const computation = computations[name]!;
  if (operands === "src,dst") block.set(SOURCE, block.operand(word >> 6, false, false).load);
  block.set(DESTINATION, findPageRegister(block, word));
  block.commit();
  computation.apply(block);
  if (!computation.writes) return;
  block.set(SOURCE, w.cell(cells.MAP_STAMPS + KERNEL));
  block.emit(storePageRegister(block));
  block.remapped(source);
};

/**
 * Through the stack pointer a write might trap. Models differ if the source is a register that the
 * destination may change, as an index changes the PC.
 */
function pageRegisterEmitter({ instruction, notes, region }: Block): Emitter | undefined {
  const { row, words } = instruction;
  const [from, to] = [(words[0] >> 6) & 0o77, words[0] & 0o77];
  const inMemory = (specifier: number): boolean =>
    specifier > 0o37
      ? (specifier & 7) !== SP
      : specifier === 0o37 || (specifier > 7 && (specifier & 7) < SP);
  if (region.mode !== KERNEL || from === (to & 7) || from === PC) return undefined;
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
