/**
 * The one- and two-operand instructions. Flags are set before the result is written, so that a
 * write to the status word prevails. A byte is worked on in the high half of a word, which lets
 * one rule serve both sizes.
 */
import { signed } from "../../isa/numbers.ts";
import { Abort } from "../abort.ts";
import { BYTE, DESTINATION, MODIFY, READ, WRITE } from "../access.ts";
import type { Cpu } from "../cpu.ts";
import { C, NZ, V } from "../storage.ts";
import { type Operation, type Operations } from "./operation.ts";

/** Sets N, Z and V, and gives the result. V is bit 15 of `overflow`. */
function result(cells: Int32Array, value: number, overflow: number): number {
  cells[NZ] = signed(value);
  cells[V] = overflow;
  return value & 0o177777;
}

function sum(cells: Int32Array, a: number, b: number): number {
  const total = a + b;
  cells[C] = total >> 16;
  return result(cells, total, (a ^ total) & (b ^ total));
}

function difference(cells: Int32Array, a: number, b: number): number {
  const total = a - b;
  cells[C] = total >>> 31;
  return result(cells, total, (a ^ b) & (a ^ total));
}

/** After a shift, V is N xor C. */
function shifted(cells: Int32Array, value: number, carry: number): number {
  cells[C] = carry;
  return result(cells, value, value ^ (carry << 15));
}

/** `one` is the operand's lowest bit: 1 for a word, 400 for a byte. */
type Unary = (cells: Int32Array, value: number, one: number) => number;

const unary = {
  com: (cells, value, one) => {
    cells[C] = 1;
    return result(cells, ~value & -one, 0);
  },
  inc: (cells, value, one) => result(cells, value + one, ~value & (value + one)),
  dec: (cells, value, one) => result(cells, value - one, value & ~(value - one)),
  neg: (cells, value) => difference(cells, 0, value),
  adc: (cells, value, one) => sum(cells, value, cells[C] * one),
  sbc: (cells, value, one) => difference(cells, value, cells[C] * one),
  ror: (cells, value, one) =>
    shifted(cells, ((cells[C] << 15) | (value >> 1)) & -one, value & one ? 1 : 0),
  rol: (cells, value, one) => shifted(cells, (value << 1) | (cells[C] * one), value >> 15),
  asr: (cells, value, one) => shifted(cells, (signed(value) >> 1) & -one, value & one ? 1 : 0),
  asl: (cells, value) => shifted(cells, value << 1, value >> 15),
} satisfies Record<string, Unary>;

function modifyWord(compute: Unary): Operation {
  return (cpu, word) => {
    const location = cpu.operand(word, MODIFY | DESTINATION);
    cpu.write(location, compute(cpu.cells, cpu.read(location), 1));
  };
}

function modifyByte(compute: Unary): Operation {
  return (cpu, word) => {
    const location = cpu.operand(word, MODIFY | DESTINATION | BYTE);
    cpu.writeByte(location, compute(cpu.cells, cpu.readByte(location) << 8, 0o400) >> 8);
  };
}

/** Some models read a source register only after they have found the destination. */
function settled(cpu: Cpu, word: number, source: number): number {
  return cpu.model.lateSource && (word & 0o7000) === 0 ? cpu.cells[(word >> 6) & 7] : source;
}

function sourceByte(cpu: Cpu, word: number): number {
  return cpu.readByte(cpu.operand(word >> 6, READ | BYTE));
}

type Binary = (cells: Int32Array, source: number, destination: number) => number;

function twoWords(access: number, compute: Binary): Operation {
  return (cpu, word) => {
    const source = cpu.source(word >> 6);
    const location = cpu.operand(word, access | DESTINATION);
    const value = compute(cpu.cells, settled(cpu, word, source), cpu.read(location));
    if (access & WRITE) cpu.write(location, value);
  };
}

function twoBytes(access: number, compute: Binary): Operation {
  return (cpu, word) => {
    const early = sourceByte(cpu, word);
    const location = cpu.operand(word, access | DESTINATION | BYTE);
    const source = settled(cpu, word, early) & 0o377;
    const value = compute(cpu.cells, source << 8, cpu.readByte(location) << 8);
    if (access & WRITE) cpu.writeByte(location, value >> 8);
  };
}

const bit: Binary = (cells, source, destination) => result(cells, destination & source, 0);
const bic: Binary = (cells, source, destination) => result(cells, destination & ~source, 0);
const bis: Binary = (cells, source, destination) => result(cells, destination | source, 0);
const xor = twoWords(MODIFY, (cells, source, destination) =>
  result(cells, destination ^ source, 0),
);

/** Sets N and Z, clears V and stores a word, as `mov` does. */
export function moveTo(cpu: Cpu, location: number, value: number): void {
  cpu.write(location, result(cpu.cells, value, 0));
}

/** The same for a byte, which fills a register with its sign. */
export function moveByteTo(cpu: Cpu, word: number, location: number, byte: number): void {
  const value = result(cpu.cells, (byte << 24) >> 24, 0);
  if (word & 0o70) cpu.writeByte(location, value);
  else cpu.write(location, value);
}

/** Passes on what was thrown while finding where to move `value`. */
export function failMove(cpu: Cpu, error: unknown, value: number): never {
  const onWrite =
    error instanceof Abort && error.kind !== "memory-management" && error.fault?.write !== false;
  if (onWrite && cpu.model.earlyCodes) result(cpu.cells, value, 0);
  throw error;
}

function moveDestination(cpu: Cpu, word: number, size: number, value: number): number {
  try {
    return cpu.operand(word, WRITE | DESTINATION | size);
  } catch (error) {
    return failMove(cpu, error, value);
  }
}

export const dataOperations: Operations = {
  ...Object.fromEntries(
    Object.entries(unary).flatMap(([name, compute]) => [
      [name, modifyWord(compute)],
      [`${name}b`, modifyByte(compute)],
    ]),
  ),
  mov(cpu, word) {
    const source = cpu.source(word >> 6);
    const location = moveDestination(cpu, word, 0, source);
    moveTo(cpu, location, settled(cpu, word, source));
  },
  movb(cpu, word) {
    const source = sourceByte(cpu, word);
    const location = moveDestination(cpu, word, BYTE, source << 8);
    moveByteTo(cpu, word, location, settled(cpu, word, source));
  },
  cmp: twoWords(READ, difference),
  cmpb: twoBytes(READ, difference),
  bit: twoWords(READ, bit),
  bitb: twoBytes(READ, bit),
  bic: twoWords(MODIFY, bic),
  bicb: twoBytes(MODIFY, bic),
  bis: twoWords(MODIFY, bis),
  bisb: twoBytes(MODIFY, bis),
  add: twoWords(MODIFY, sum),
  sub: twoWords(MODIFY, (cells, source, destination) => difference(cells, destination, source)),
  xor: (cpu, word) => xor(cpu, word & 0o777),
  clr(cpu, word) {
    const location = cpu.operand(word, WRITE | DESTINATION);
    cpu.write(location, difference(cpu.cells, 0, 0));
  },
  clrb(cpu, word) {
    const location = cpu.operand(word, WRITE | DESTINATION | BYTE);
    cpu.writeByte(location, difference(cpu.cells, 0, 0));
  },
  tst(cpu, word) {
    difference(cpu.cells, cpu.read(cpu.operand(word, READ | DESTINATION)), 0);
  },
  tstb(cpu, word) {
    difference(cpu.cells, cpu.readByte(cpu.operand(word, READ | DESTINATION | BYTE)) << 8, 0);
  },
  /** N and Z come from the low byte of the result, not from the whole word. */
  swab(cpu, word) {
    const location = cpu.operand(word, MODIFY | DESTINATION);
    const value = cpu.read(location);
    result(cpu.cells, value & 0o177400, cpu.model.swabKeepsV ? cpu.cells[V] : 0);
    cpu.cells[C] = 0;
    cpu.write(location, (value << 8) | (value >> 8));
  },
  sxt(cpu, word) {
    moveTo(cpu, cpu.operand(word, WRITE | DESTINATION), cpu.cells[NZ] >> 31);
  },
  tstset(cpu, word) {
    if ((word & 0o70) === 0) return cpu.traps.request("reserved");
    const location = cpu.operand(word, MODIFY | DESTINATION);
    const value = (cpu.cells[0] = result(cpu.cells, cpu.read(location), 0));
    cpu.cells[C] = value & 1;
    cpu.write(location, value | 1);
  },
  wrtlck(cpu, word) {
    if ((word & 0o70) === 0) return cpu.traps.request("reserved");
    moveTo(cpu, cpu.operand(word, WRITE | DESTINATION), cpu.cells[0]);
  },
};
