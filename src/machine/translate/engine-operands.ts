/**
 * The engine's addressing modes. As in the interpreter, an operand becomes a location: an offset in
 * the buffer, where the registers are too.
 */
import { BAD_WORD, PC, READ_CACHE, SP, UNCACHED, WRITE_CACHE } from "../storage.ts";
import { cached } from "./caches.ts";
import { DESTINATION, FIRST_SPARE, POINTER, SCRATCH, SOURCE } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code, Label, Operand } from "./wasm.ts";

/** The instruction, and the present mode's address caches. */
export const [WORD, CACHES] = [FIRST_SPARE, FIRST_SPARE + 1];
/** The latest address to be looked up, and the cache that it was looked up in. */
export const [ADDRESS, CACHE] = [FIRST_SPARE + 2, FIRST_SPARE + 3];
/** What an instruction's form says of its operands: see `Form`. */
const [FROM, FROM_CACHE, TO, TO_CACHE, IS_BYTE, WRITES] = [4, 5, 6, 7, 8, 9].map(
  (number) => FIRST_SPARE + number,
);
export const LAST_LOCAL = WRITES;

/** The ends of an instruction. At `miss`, ADDRESS is not in CACHE. */
export interface Exits {
  readonly done: Label;
  readonly fail: Label;
  readonly miss: Label;
}

/** An operand: a specifier in the low six bits, and the caches of the mode whose space it is in. */
export interface Reference {
  readonly specifier: Operand;
  readonly caches?: Code;
}

export interface Form {
  /** SOURCE gets its value or, for a jump, its address. */
  readonly from?: Reference;
  readonly jumps?: boolean;
  /** DESTINATION gets its value, and POINTER its location. */
  readonly to?: Reference;
  readonly writes?: boolean;
  readonly byte?: boolean;
}

const [caches, address, cache, place, isByte] = [CACHES, ADDRESS, CACHE, POINTER, IS_BYTE].map(
  w.get,
);

export const cellOf = (specifier: Operand): Code => w.shl(w.and(specifier, 7), 2);
export const wrapped = (value: Code): Code => w.and(value, 0o177777);

/** Sets the locals that `findSource` and `findDestination` go by. */
export function describeOperands({ from, to, jumps, writes, byte }: Form): Code {
  const cacheOf = (reference: Reference, kind: number): Code =>
    w.add(reference.caches ?? caches, 4 * kind);
  return [
    from
      ? [w.set(FROM, from.specifier), w.set(FROM_CACHE, jumps ? 0 : cacheOf(from, READ_CACHE))]
      : [],
    w.set(TO, to?.specifier ?? 0),
    to ? w.set(TO_CACHE, cacheOf(to, writes ? WRITE_CACHE : READ_CACHE)) : [],
    w.set(IS_BYTE, byte ? 1 : 0),
    w.set(WRITES, writes ? 1 : 0),
  ];
}

/** Sets POINTER to the location of ADDRESS. */
function lookUp(inCache: Code, bad: Operand, { miss }: Exits): Code {
  return [w.set(CACHE, inCache), w.brIf(miss, w.and(w.tee(POINTER, cached(cache, address)), bad))];
}

/** 1 if the specifier has one of these addressing modes. */
function hasMode(specifier: Code, ...modes: number[]): Code {
  const set = modes.reduce((bits, mode) => bits | (1 << mode), 0);
  return w.and(w.shr(set, w.and(w.shr(specifier, 3), 7)), 1);
}

/** Sets ADDRESS for modes 1 to 7, stepping the register if the mode does. */
function findAddress(specifier: Code, exits: Exits): Code {
  const has = (bits: number): Code => w.and(specifier, bits);
  const register = w.get(SCRATCH);
  // A byte steps by one, but not in a deferred mode, nor on the stack pointer or the PC.
  const size = w.sub(2, w.and(isByte, w.below(has(0o17), SP)));
  const indexed = [
    w.set(ADDRESS, w.cell(PC)),
    lookUp(caches, BAD_WORD, exits),
    w.setCell(PC, wrapped(w.add(address, 2))),
    w.set(ADDRESS, wrapped(w.add(w.load16(place), w.load32(register)))),
  ];
  const stepped = [
    w.set(ADDRESS, w.load32(register)),
    w.when(has(0o20), w.store32(register, 0, wrapped(w.add(address, size)))),
    w.when(has(0o40), w.store32(register, 0, w.tee(ADDRESS, wrapped(w.sub(address, size))))),
  ];
  // In modes 3 and 5 on the PC, the pointer is in instruction space.
  const inCode = w.and(w.equal(has(7), PC), w.below(has(0o77), 0o60));
  const deferred = [
    lookUp(w.add(caches, w.choose(inCode, 0, 4 * READ_CACHE)), BAD_WORD, exits),
    w.set(ADDRESS, w.load16(place)),
  ];
  return [
    w.set(SCRATCH, cellOf(specifier)),
    w.when(w.equal(has(0o60), 0o60), indexed, stepped),
    w.when(hasMode(specifier, 3, 5, 7), deferred),
  ];
}

/** In modes 1, 2 and 4 on the PC, the operand is in instruction space. */
function isInCode(specifier: Code): Code {
  return w.and(w.equal(w.and(specifier, 7), PC), hasMode(specifier, 1, 2, 4));
}

const badLocation = w.choose(isByte, UNCACHED, BAD_WORD);
export const valueAt = (location: Code): Code =>
  w.and(w.load16(location), w.choose(isByte, 0o377, 0o177777));

export function findSource(exits: Exits): Code {
  const [from, fromCache] = [FROM, FROM_CACHE].map(w.get);
  const read = [
    lookUp(w.choose(isInCode(from), caches, fromCache), badLocation, exits),
    w.set(SOURCE, valueAt(place)),
  ];
  return w.when(
    w.and(from, 0o70),
    [findAddress(from, exits), w.when(fromCache, read, w.set(SOURCE, address))],
    w.set(SOURCE, valueAt(cellOf(from))),
  );
}

/** `marks` is the distance from a word of memory to its count of translations. */
export function findDestination(exits: Exits, marks: number): Code {
  const [to, toCache, writes] = [TO, TO_CACHE, WRITES].map(w.get);
  const inMemory = [
    findAddress(to, exits),
    w.when(isInCode(to), [w.brIf(exits.fail, writes), w.set(TO_CACHE, caches)]),
    lookUp(toCache, badLocation, exits),
    w.when(writes, w.brIf(exits.fail, w.load16(w.and(place, ~1), marks))),
  ];
  return [
    w.when(w.and(to, 0o70), inMemory, w.set(POINTER, cellOf(to))),
    w.set(DESTINATION, valueAt(place)),
  ];
}
