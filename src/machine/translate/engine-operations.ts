/**
 * The engine's instructions. Like translated code, each fails before it has changed anything but
 * the registers that it steps, and leaves whatever is out of the ordinary to the interpreter.
 */
import { type Feature, type Instruction, instructions } from "../../isa/instructions.ts";
import type { Cpu } from "../cpu.ts";
import type { Model } from "../models.ts";
import { PC, ROWS, SP } from "../storage.ts";
import { POP, PUSH } from "./block.ts";
import { cachesOfMode } from "./caches.ts";
import { conditions, packedCodes, setCodes, unpackCodes, type Writer } from "./codes.ts";
import * as operands from "./engine-operands.ts";
import { cellOf, type Exits, type Form, valueAt, WORD, wrapped } from "./engine-operands.ts";
import { DESTINATION, NZ, POINTER, RESULT, SOURCE } from "./locals.ts";
import { previousMode, previousModeIsSplit } from "./privileged.ts";
import { type Computation, computations, type Extension, extensions } from "./rules.ts";
import * as w from "./wasm.ts";
import type { Code, Operand } from "./wasm.ts";

/** The local that is set to 1 by a branch that is taken, and to 0 by one that is not. */
export const WAY = 0;

const [word, place, source, destination] = [WORD, POINTER, SOURCE, DESTINATION].map(w.get);
const mode = w.and(word, 0o70);
const high = w.shr(word, 6);
/** The number of the register that bits 6 to 8 name. */
const register = w.and(high, 7);
const stack = { pop: { specifier: POP }, push: { specifier: PUSH } };
/** The operand that the instruction's low six bits name. */
const own = { specifier: word };

/** How an instruction's operands are found, and when that is not to be tried. */
interface Approach extends Form {
  readonly unless?: Code;
}

class Operation implements Writer {
  readonly code: Code[] = [];
  codes: Writer["codes"] = "unknown";

  constructor(
    readonly model: Model,
    private readonly fail: w.Label,
  ) {}

  emit(code: Code): void {
    this.code.push(code);
  }

  set(local: number, value: Operand): void {
    this.emit(w.set(local, value));
  }

  /** The engine always has them in their locals. */
  loadCodes(): void {}

  failIf(condition: Code): void {
    this.emit(w.brIf(this.fail, condition));
  }
}

function compute(out: Operation, computation: Computation, row: Instruction): Approach {
  const { writes, size } = computation;
  const specifier = row.operands === "reg,dst" ? register : high;
  const from = row.operands === "dst" ? undefined : { specifier };
  if (from && out.model.lateSource) {
    out.emit(w.when(w.isZero(w.and(specifier, 0o70)), w.set(SOURCE, valueAt(cellOf(high)))));
  }
  computation.apply(out);
  const result = w.get(RESULT);
  const stored = size.byte ? w.store8(place, 0, result) : w.store16(place, 0, result);
  if (row.name === "movb") out.emit(w.when(mode, stored, w.store16(place, 0, w.get(NZ))));
  else if (writes) out.emit(stored);
  return { from, to: own, writes, byte: size.byte };
}

function extend(out: Operation, extension: Extension): Approach {
  const odd = w.or(place, 4);
  out.set(DESTINATION, w.or(w.shl(destination, 16), w.load32(odd)));
  extension.apply(out);
  out.emit(w.store16(place, 0, extension.high));
  if (extension.low) out.emit(w.store16(odd, 0, extension.low));
  return { from: own, to: { specifier: register }, unless: w.below(SP - 1, register) };
}

function branchIf(out: Operation, condition: Operand, words: Code): void {
  const distance = w.mul(w.tee(WAY, w.differs(condition, 0)), w.shl(words, 1));
  out.emit(w.setCell(PC, wrapped(w.add(w.cell(PC), distance))));
}

function jump(out: Operation, isCall: boolean): Approach {
  const link = cellOf(high);
  if (isCall) out.emit([w.store16(place, 0, w.load32(link)), w.store32(link, 0, w.cell(PC))]);
  out.emit([w.setCell(PC, source), w.set(WAY, 1)]);
  const unusual = w.or(w.isZero(mode), out.model.early ? w.equal(mode, 0o20) : 0);
  return isCall
    ? {
        from: own,
        jumps: true,
        to: stack.push,
        writes: true,
        unless: w.or(unusual, w.equal(register, SP)),
      }
    : { from: own, jumps: true, unless: unusual };
}

/** The caches are for data space, so instruction space is left alone where the two differ. */
function movePrevious(out: Operation, { name }: Instruction): Approach {
  setCodes(out, w.signed16(source), 0);
  out.emit(w.store16(place, 0, source));
  const previous = { specifier: word, caches: cachesOfMode(previousMode) };
  const unusual = w.or(w.isZero(mode), w.equal(w.and(word, 7), PC));
  const unless = name.endsWith("i") ? w.or(unusual, previousModeIsSplit) : unusual;
  return name.startsWith("mt")
    ? { from: stack.pop, to: previous, writes: true, unless }
    : { from: previous, to: stack.push, writes: true, unless };
}

/** Writes what follows the finding of the operands. Undefined if the engine lacks the instruction. */
function write(out: Operation, row: Instruction): Approach | undefined {
  const { name, opcode } = row;
  const [computation, extension] = [computations[name], extensions[name]];
  if (computation) return compute(out, computation, row);
  if (extension) return extend(out, extension);
  if (row.feature === "mmu") return movePrevious(out, row);
  if (name === "jmp" || name === "jsr") return jump(out, name === "jsr");
  if (name === "rts") {
    out.emit([w.setCell(PC, destination), w.store32(place, 0, source), w.set(WAY, 1)]);
    const link = w.and(word, 7);
    return { from: stack.pop, to: { specifier: link }, unless: w.equal(link, SP) };
  }
  if (name === "sob") {
    out.emit(w.store32(cellOf(high), 0, w.tee(RESULT, wrapped(w.sub(w.load32(cellOf(high)), 1)))));
    branchIf(out, w.get(RESULT), w.sub(0, w.and(word, 0o77)));
  } else if (row.operands === "branch") {
    branchIf(out, conditions[name]?.(out) ?? 1, w.signed8(word));
  } else if (opcode >= 0o240 && opcode < 0o300) {
    out.set(RESULT, opcode & 0o20 ? w.or(packedCodes, word) : w.and(packedCodes, w.xor(word, -1)));
    unpackCodes(out, w.get(RESULT));
  } else {
    return undefined;
  }
  return {};
}

/** Goes to the case for the instruction's row. Rows with the same key share one. */
function byRow(cases: readonly ({ key: unknown; code: Code } | undefined)[], other: w.Label): Code {
  const shared = new Map<unknown, { label: w.Label; code: Code }>();
  const labels = cases.map((each) => {
    if (!each) return other;
    if (!shared.has(each.key)) shared.set(each.key, { label: new w.Label(), code: each.code });
    return shared.get(each.key)!.label;
  });
  return [...shared.values()].reduce<Code>(
    (before, { label, code }) => [w.block(label, before), code],
    w.brTable(w.load8(word, ROWS), [other, ...labels]),
  );
}

/** Runs the instruction in WORD, with the PC after that word. */
export function executeInstruction(cpu: Cpu, features: readonly Feature[], exits: Exits): Code {
  const [atSource, atDestination, operate] = [new w.Label(), new w.Label(), new w.Label()];
  const rows = instructions.map((row) => {
    const out = new Operation(cpu.model, exits.fail);
    const form = features.includes(row.feature) ? write(out, row) : undefined;
    return form && { row, form, code: [out.code, w.br(exits.done)] };
  });
  const approaches = rows.map((each) => {
    if (!each) return undefined;
    const { row, form } = each;
    if (!form.from && !form.to) return { key: "none", code: w.br(operate) };
    const key = form.unless ? row.name : `${row.operands} ${form.byte} ${form.writes}`;
    const code = [
      form.unless ? w.brIf(exits.fail, form.unless) : [],
      operands.describeOperands(form),
      w.br(form.from ? atSource : atDestination),
    ];
    return { key, code };
  });
  const withSource = [w.block(atSource, byRow(approaches, exits.fail)), operands.findSource(exits)];
  return [
    w.block(operate, [
      w.block(atDestination, withSource),
      operands.findDestination(exits, cpu.storage.marks),
    ]),
    byRow(
      rows.map((each) => each && { key: each, code: each.code }),
      exits.fail,
    ),
  ];
}
