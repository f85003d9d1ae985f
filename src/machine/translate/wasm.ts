/** Just enough of WebAssembly's binary format, written as expressions. */

/** The target of a branch. Its depth is known only once the code around it is. */
export class Label {
  depth = 0;
}

class Scope {
  constructor(
    readonly label: Label,
    readonly body: Code,
  ) {}
}

/** Bytes, nested in any way. A list may be filled in later, until the module is encoded. */
export type Code = readonly (number | Label | Scope | Code)[];
/** A number is an i32 constant, and a bigint an i64. */
export type Operand = Code | number | bigint;

export const I32 = 0x7f;
export const I64 = 0x7e;
const NO_RESULT = 0x40;
const END = 0x0b;

export function unsigned(value: number): number[] {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function constant(value: number): Code {
  if (value >= 0 && value < 64) return [0x41, value];
  const bytes = [0x41];
  for (value |= 0; value < -64 || value > 63; value >>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value & 0x7f);
  return bytes;
}

function longConstant(value: bigint): Code {
  const bytes = [0x42];
  for (value = BigInt.asIntN(64, value); value < -64n || value > 63n; value >>= 7n) {
    bytes.push(Number(value & 0x7fn) | 0x80);
  }
  bytes.push(Number(value & 0x7fn));
  return bytes;
}

export function push(operand: Operand): Code {
  if (typeof operand === "object") return operand;
  return typeof operand === "number" ? constant(operand) : longConstant(operand);
}

/** A number, or its bytes from `unsigned`. */
type Offset = number | Code;
const immediate = (offset: Offset): Code | number =>
  typeof offset !== "number" || offset < 0x80 ? offset : unsigned(offset);

const unary = (opcode: number) => (a: Operand) => [push(a), opcode] as Code;
const binary = (opcode: number) => (a: Operand, b: Operand) => [push(a), push(b), opcode] as Code;
const loader =
  (opcode: number) =>
  (address: Operand, offset: Offset = 0): Code => [push(address), opcode, 0, immediate(offset)];
const storer =
  (opcode: number) =>
  (address: Operand, offset: Offset, value: Operand): Code => [
    push(address),
    push(value),
    opcode,
    0,
    immediate(offset),
  ];

export const isZero = unary(0x45);
export const equal = binary(0x46);
export const differs = binary(0x47);
export const less = binary(0x48);
export const below = binary(0x49);
export const atMost = binary(0x4c);
export const add = binary(0x6a);
export const sub = binary(0x6b);
export const mul = binary(0x6c);
export const div = binary(0x6d);
export const and = binary(0x71);
export const or = binary(0x72);
export const xor = binary(0x73);
export const shl = binary(0x74);
export const sar = binary(0x75);
export const shr = binary(0x76);
export const rotate = binary(0x77);
export const signed8 = unary(0xc0);
export const signed16 = unary(0xc1);
export const load32 = loader(0x28);
export const load8 = loader(0x2d);
export const load16 = loader(0x2f);
export const store32 = storer(0x36);
export const store8 = storer(0x3a);
export const store16 = storer(0x3b);

/** The same for 64 bits. Tests and `narrow` give 32. */
export const long = {
  isZero: unary(0x50),
  equal: binary(0x51),
  less: binary(0x53),
  below: binary(0x54),
  leadingZeros: unary(0x79),
  add: binary(0x7c),
  sub: binary(0x7d),
  mul: binary(0x7e),
  div: binary(0x80),
  and: binary(0x83),
  or: binary(0x84),
  xor: binary(0x85),
  shl: binary(0x86),
  shr: binary(0x88),
  rotate: binary(0x89),
  narrow: unary(0xa7),
  widen: unary(0xac),
  load: loader(0x29),
  store: storer(0x37),
};

// A local's number is below 64.
const gets = Array.from({ length: 64 }, (_, local): Code => [0x20, local]);
export const get = (local: number): Code => gets[local];
export const set = (local: number, value: Operand): Code => [push(value), 0x21, local];
export const tee = (local: number, value: Operand): Code => [push(value), 0x22, local];

/** One of the 32-bit cells at the start of the buffer. */
export const cell = (index: number): Code => load32(0, 4 * index);
export const setCell = (index: number, value: Operand): Code => store32(0, 4 * index, value);

export function block(label: Label, body: Code, result = NO_RESULT): Code {
  return [0x02, result, new Scope(label, body), END];
}

export function loop(label: Label, body: Code): Code {
  return [0x03, NO_RESULT, new Scope(label, body), END];
}

export function when(condition: Code, then: Code, otherwise?: Code): Code {
  const body = otherwise ? [then, 0x05, otherwise] : then;
  return [condition, 0x04, NO_RESULT, new Scope(new Label(), body), END];
}

export function choose(condition: Code, then: Operand, otherwise: Operand): Code {
  return [push(then), push(otherwise), condition, 0x1b];
}

export const br = (label: Label): Code => [0x0c, label];
export const brIf = (label: Label, condition: Code): Code => [condition, 0x0d, label];

/** Branches with a value for the label's block, if the condition holds. */
export function brWithIf(label: Label, value: number, condition: Code): Code {
  return [constant(value), condition, 0x0d, label, 0x1a];
}

/** The last label takes every index that is out of range. */
export function brTable(index: Code, labels: readonly Label[]): Code {
  return [index, 0x0e, unsigned(labels.length - 1), labels];
}

export const UNREACHABLE: Code = [0x00];
export const result = unary(0x0f);

export function call(index: number, ...operands: Operand[]): Code {
  return [operands.map(push), 0x10, index];
}

/** Calls a function in the table that takes nothing. */
export function callTable(index: Code): Code {
  return [index, 0x11, 0, 0];
}

export interface WasmFunction {
  readonly parameters: readonly number[];
  readonly result: number;
  readonly locals: readonly number[];
  readonly body: Code;
}

function flatten(code: Code, depth: number, bytes: number[]): number[] {
  for (let at = 0; at < code.length; at++) {
    const item = code[at];
    if (typeof item === "number") {
      bytes.push(item);
    } else if (Array.isArray(item)) {
      flatten(item as Code, depth, bytes);
    } else if (item instanceof Scope) {
      item.label.depth = depth + 1;
      flatten(item.body, depth + 1, bytes);
    } else {
      flatten(unsigned(depth - (item as Label).depth), depth, bytes);
    }
  }
  return bytes;
}

const list = (items: readonly (Code | number)[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list(Array.from(text, (letter) => letter.charCodeAt(0)));

/** Five bytes, whatever the value, so that a size can be filled in after what it measures. */
function appendSized(bytes: number[], append: () => void): void {
  const start = bytes.push(0, 0, 0, 0, 0);
  append();
  const size = bytes.length - start;
  for (let at = 0; at < 5; at++) {
    bytes[start - 5 + at] = ((size >>> (7 * at)) & 0x7f) | (at < 4 ? 0x80 : 0);
  }
}

/** Compiles a module of these functions. It imports so many more, which are numbered first. */
export function compile(functions: readonly WasmFunction[], hosts: number): WebAssembly.Module {
  const types = [
    { parameters: [], result: I32 },
    { parameters: [I32, I32], result: I32 },
    ...functions,
  ];
  const imported = [
    [name("host"), name("memory"), 2, 0, 2],
    [name("host"), name("table"), 1, 0x70, 0, 0],
    ...Array.from({ length: hosts }, (_, index) => [name("host"), name(`${index}`), 0, 1]),
  ];
  const sections: [number, Code[]][] = [
    [1, types.map((each) => [0x60, list(each.parameters), 1, each.result])],
    [2, imported],
    [3, functions.map((_, index) => [2 + index])],
    [7, [[name("run"), 0, hosts]]],
  ];
  const bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  for (const [id, items] of sections) {
    bytes.push(id);
    appendSized(bytes, () => flatten(list(items), 0, bytes));
  }
  bytes.push(10);
  appendSized(bytes, () => {
    bytes.push(functions.length);
    for (const { locals, body } of functions) {
      appendSized(bytes, () =>
        flatten([list(locals.map((type) => [1, type])), body, END], 0, bytes),
      );
    }
  });
  return new WebAssembly.Module(new Uint8Array(bytes));
}

export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  /** Each takes two numbers and gives one. */
  readonly functions: readonly ((a: number, b: number) => number)[];
}

/** Gives the module's first function. */
export function instantiate(
  module: WebAssembly.Module,
  { memory, table, functions }: Imports,
): (parameter: number) => number {
  const host = { memory, table, ...Object.fromEntries(functions.entries()) };
  return new WebAssembly.Instance(module, { host }).exports.run as () => number;
}
