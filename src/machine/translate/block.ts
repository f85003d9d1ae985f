/**
 * Writes the code for one block: instructions with one way in and any number of ways out.
 *
 * An instruction makes all its tests before it changes anything. If one fails, the code leaves with
 * the state as it was before that instruction, and the interpreter runs it. So aborts, devices,
 * watchpoints and writes to code need no translation of their own.
 */
import type { Model } from "../models.ts";
import { cachesOf, LAST_FETCH, MAP_STAMPS, PC, SP } from "../storage.ts";
import { AT_PC, type Decoded, IMMEDIATE } from "./decode.ts";
import { FUEL_LEFT, POINTER, TARGET } from "./locals.ts";
import * as w from "./wasm.ts";
import type { Code, Label, Operand } from "./wasm.ts";
import { type Location, type Value, Windows } from "./windows.ts";

/** A function leaves with the PC, a count of instructions yet to be charged, and maybe CHAIN. */
export const COUNT_SHIFT = 16;
/** Says that the next instruction does not need the interpreter. */
export const CHAIN = 1 << 31;

export const PUSH = 0o40 | SP;
export const POP = 0o20 | SP;

/** What a block needs of the region that it is part of. */
export interface Surroundings {
  readonly model: Model;
  readonly mode: number;
  /** The distance from a word of memory to its count of translations. */
  readonly marks: number;
  readonly leave: Label;
  /** Finds the block for TARGET, or leaves. */
  readonly dispatch: Label;
  /** A branch to the block at this address, if there is one. */
  link(target: number, isCall: boolean): Code | undefined;
  /** The function number of a floating-point routine, which it adds to the module. */
  routine(routine: w.WasmFunction): number;
}

export interface Place {
  readonly load: Code;
  store(value: Code): void;
  /** The value, when it is a register's or an immediate. */
  readonly value?: Value;
}

export function constant(value: number): Value {
  return { base: 0, offset: value & 0o177777, code: w.push(value & 0o177777) };
}

export function plus({ base, offset, code }: Value, amount: number): Value {
  if (base === 0) return constant(offset + amount);
  return { base, offset: offset + amount, code: amount === 0 ? code : w.add(code, amount) };
}

export class Block {
  readonly code: Code[] = [];
  instruction!: Decoded;
  /** What was seen when the interpreter last ran it: see heat.ts. */
  notes = 0;
  /** How many instructions have begun. */
  count = 0;
  /** What is known of the condition codes: they compare SOURCE with DESTINATION, or V is clear. */
  codes: "compared" | "no-overflow" | "unknown" = "unknown";
  /** The FP11's mode bits, once the block has tested them. */
  floatingMode: number | undefined;
  private readonly windows: Windows;
  private readonly registers: Value[] = [];
  /** Automatic increments and decrements that this instruction has yet to make. */
  private readonly steps = [0, 0, 0, 0, 0, 0, 0];
  private wordsRead = 0;
  private bases = 0;

  constructor(
    readonly address: number,
    readonly region: Surroundings,
  ) {
    this.windows = new Windows(region.marks);
    for (let number = 0; number < PC; number++) this.registers.push(this.fresh(w.get(number)));
  }

  begin(instruction: Decoded, notes: number): void {
    this.instruction = instruction;
    this.notes = notes;
    this.wordsRead = 1;
    this.count++;
  }

  /** A block runs only if there is fuel for all of it, and for the interpreter after it. */
  finish(): Code {
    this.windows.close();
    const short = w.atMost(w.get(FUEL_LEFT), this.count);
    return [w.brWithIf(this.region.leave, this.address, short), this.code];
  }

  emit(code: Code): void {
    this.code.push(code);
  }

  set(local: number, value: Operand): void {
    this.code.push(w.set(local, value));
  }

  /** Leaves this instruction to the interpreter. Call it before `commit`. */
  failIf(condition: Code): void {
    this.code.push(this.failure()(condition));
  }

  /** Ends the tests. Operands must have been loaded by now, since it steps their registers. */
  commit(): void {
    for (let number = 0; number < PC; number++) {
      if (this.steps[number] === 0) continue;
      const value = this.register(number);
      const code = this.exact(value, number);
      this.steps[number] = 0;
      this.setRegister(number, code, value);
    }
  }

  /** A value that has nothing to do with any other. */
  fresh(code: Code): Value {
    return { base: ++this.bases, offset: 0, code };
  }

  register(number: number): Value {
    if (number === PC) return constant(this.instruction.address + 2 * this.wordsRead);
    return plus(this.registers[number], this.steps[number]);
  }

  /** `code` has 16 bits. `known` is the same value, if it is related to another. */
  setRegister(number: number, code: Code, known?: Value): void {
    this.set(number, code);
    if (!known) this.registers[number] = this.fresh(w.get(number));
    else this.registers[number] = known.base === 0 ? known : { ...known, code: w.get(number) };
  }

  /** The operand that the low six bits of `specifier` name. A byte loads without its sign. */
  operand(specifier: number, byte: boolean, write: boolean): Place {
    const number = specifier & 7;
    if ((specifier & 0o70) === 0) return this.registerPlace(number, byte);
    if ((specifier & 0o77) === IMMEDIATE || (specifier & 0o77) === AT_PC) {
      const word = (specifier & 0o77) === AT_PC ? this.instruction.words[1] : this.nextWord();
      const value = constant(word & (byte ? 0o377 : 0o177777));
      return { load: value.code, value, store: () => {} };
    }
    return this.memory(this.addressOf(specifier, byte && number < SP ? 1 : 2), byte, write);
  }

  memory(virtual: Value, byte: boolean, write: boolean, caches?: Code): Place {
    const { address, offset } = this.locate(virtual, byte ? 1 : 2, write, caches);
    return {
      load: (byte ? w.load8 : w.load16)(address, offset),
      store: (value) => this.emit((byte ? w.store8 : w.store16)(address, offset, value)),
    };
  }

  /** `caches` is the offset in bytes of another mode's address caches. */
  locate(address: Value, bytes: number, write: boolean, caches?: Code): Location {
    return this.windows.locate(
      address,
      bytes,
      write,
      caches ?? cachesOf(this.region.mode),
      (test) => {
        this.code.push(test);
        return this.failure();
      },
    );
  }

  /** The address for modes 1 to 7. Modes 2 and 4 step the register by `size`. */
  addressOf(specifier: number, size: number): Value {
    const number = specifier & 7;
    switch ((specifier >> 3) & 7) {
      case 1:
        return this.register(number);
      case 2:
        return this.increment(number, size);
      case 3:
        return number === PC ? constant(this.nextWord()) : this.follow(this.increment(number, 2));
      case 4:
        return this.decrement(number, size);
      case 5:
        return this.follow(this.decrement(number, 2));
      case 6:
        return this.indexed(number);
      default:
        return this.follow(this.indexed(number));
    }
  }

  nextWord(): number {
    return this.instruction.words[this.wordsRead++];
  }

  /** The way out to a known address, after the present instruction. */
  jump(target: number, isCall = false): Code {
    const link = this.region.link(target, isCall);
    if (link) return [this.charge(), w.set(TARGET, target), link];
    const state = target | (this.count << COUNT_SHIFT) | CHAIN;
    return [this.noteFetch(), w.push(state), w.br(this.region.leave)];
  }

  /** The way out to the address in TARGET. */
  jumpToTarget(): Code {
    return [this.charge(), this.noteFetch(), w.br(this.region.dispatch)];
  }

  /** Call after a change to the memory map. If that may have moved code, the function leaves. */
  remapped(stampBefore: Code): void {
    const state = this.instruction.next | (this.count << COUNT_SHIFT) | CHAIN;
    const moved = w.differs(stampBefore, w.cell(MAP_STAMPS + this.region.mode));
    this.code.push(this.noteFetch(), w.brWithIf(this.region.leave, state, moved));
    this.windows.close();
  }

  private charge(): Code {
    return w.set(FUEL_LEFT, w.sub(w.get(FUEL_LEFT), this.count));
  }

  private noteFetch(): Code {
    return w.setCell(LAST_FETCH, this.instruction.address);
  }

  private failure(): (condition: Code) => Code {
    const state = this.instruction.address | ((this.count - 1) << COUNT_SHIFT);
    return (condition) => w.brWithIf(this.region.leave, state, condition);
  }

  private exact(value: Value, number: number): Code {
    return value.base !== 0 && this.steps[number] ? w.and(value.code, 0o177777) : value.code;
  }

  private registerPlace(number: number, byte: boolean): Place {
    const value = this.register(number);
    if (!byte) {
      const store = (code: Code): void => this.setRegister(number, code);
      return { load: this.exact(value, number), value, store };
    }
    const merged = (code: Code): Code => w.or(w.and(w.get(number), 0o177400), code);
    return {
      load: w.and(value.code, 0o377),
      store: (code) => this.setRegister(number, merged(code)),
    };
  }

  private increment(number: number, size: number): Value {
    const before = this.register(number);
    this.steps[number] += size;
    return before;
  }

  private decrement(number: number, size: number): Value {
    this.steps[number] -= size;
    return this.register(number);
  }

  private indexed(number: number): Value {
    const index = this.nextWord();
    return plus(this.register(number), index);
  }

  private follow(pointer: Value): Value {
    this.set(POINTER, this.memory(pointer, false, false).load);
    return this.fresh(w.get(POINTER));
  }
}
