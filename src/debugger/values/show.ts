/** Values as text, and the parts that a value opens into. */
import { isAggregate, sizeOf } from "../../cc/types.ts";
import type { ArrayType, PointerType, Type } from "../../cc/types.ts";
import { UserError } from "../../formats/user-error.ts";
import * as float from "../../isa/float.ts";
import type { Context } from "../frames.ts";
import { readString } from "../memory.ts";
import type { Radix } from "../protocol.ts";
import type { Named } from "./scope.ts";
import { formatAddress, formatInteger, quoteCharacter, quoteString } from "./text.ts";
import { addressOf, bytesAt, inMemory, load, partOf, precisionOf } from "./value.ts";
import type { Value } from "./value.ts";

const STRING_LIMIT = 200;
const SUMMARY_LIMIT = 80;

function isCharacter(type: Type): boolean {
  return type.kind === "integer" && type.size === 1;
}

function showPointer(context: Context, type: PointerType, address: number, radix: Radix): string {
  const number = formatAddress(address, radix);
  if (address === 0) return number;
  if (isCharacter(type.to)) {
    const { bytes, whole } = readString(context.memory, address, STRING_LIMIT);
    return bytes.length > 0 || whole ? `${number} ${quoteString(bytes, whole)}` : number;
  }
  const space = type.to.kind === "function" ? "instruction" : "data";
  const symbol = context.image?.symbolise(address, space);
  return symbol ? `${number} <${symbol}>` : number;
}

/** A character array shows up to its first null. */
function showCharacters(context: Context, type: ArrayType, address: number): string {
  const limit = Math.min(type.length ?? STRING_LIMIT, STRING_LIMIT);
  bytesAt(context.memory, address, 1);
  const { bytes, whole } = readString(context.memory, address, limit);
  return quoteString(bytes, whole || bytes.length === type.length);
}

function summarise(context: Context, value: Value, radix: Radix, depth: number): string {
  if (depth > 1) return "{...}";
  const shown: string[] = [];
  for (const part of partsOf(context, value, 0, SUMMARY_LIMIT)) {
    if (shown.join(", ").length > SUMMARY_LIMIT) return `{${shown.join(", ")}, ...}`;
    const text = show(context, part.value, radix, depth + 1);
    shown.push(value.type.kind === "array" ? text : `${part.name} = ${text}`);
  }
  return `{${shown.join(", ")}}`;
}

/** Throws a `UserError` if the value cannot be read. */
export function showOrThrow(context: Context, value: Value, radix: Radix, depth = 0): string {
  const { type, place } = value;
  if (place.kind === "gone") return `<${place.reason}>`;
  switch (type.kind) {
    case "integer": {
      const number = Number(load(value));
      const name = type.enumeration?.values.find((each) => each.value === number)?.name;
      if (name && radix === "decimal") return name;
      const text = formatInteger(number, type.size, radix);
      return type.size === 1 ? `${text} ${quoteCharacter(number)}` : text;
    }
    case "floating":
      return float.toDecimal(BigInt(load(value)), precisionOf(type));
    case "pointer":
      return showPointer(context, type, Number(load(value)), radix);
    case "function":
      return showPointer(
        context,
        { kind: "pointer", to: type, size: 2 },
        addressOf(value) ?? 0,
        radix,
      );
    case "array":
      if (isCharacter(type.of)) return showCharacters(context, type, addressOf(value) ?? 0);
      if (type.length === undefined) return formatAddress(addressOf(value) ?? 0, radix);
      return summarise(context, value, radix, depth);
    case "record":
      bytesAt(context.memory, addressOf(value) ?? 0, 1);
      return summarise(context, value, radix, depth);
    default:
      return "<no value>";
  }
}

/** What cannot be read is shown as the reason, in angle brackets. */
export function show(context: Context, value: Value, radix: Radix, depth = 0): string {
  try {
    return showOrThrow(context, value, radix, depth);
  } catch (error) {
    if (error instanceof UserError) return `<${error.message}>`;
    throw error;
  }
}

/** What a pointer leads to, if that is an object that can be read. */
export function referent(context: Context, value: Value): Value | undefined {
  const { type } = value;
  if (type.kind !== "pointer" || sizeOf(type.to) === 0) return undefined;
  try {
    const address = Number(load(value));
    const readable = address !== 0 && context.memory.word(address & ~1) !== undefined;
    return readable ? inMemory(type.to, context.memory, address) : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function hasParts(context: Context, value: Value): boolean {
  if (value.place.kind === "gone") return false;
  if (isAggregate(value.type)) return sizeOf(value.type) > 0;
  return referent(context, value) !== undefined;
}

/** Members are named bare, elements `[n]` and a pointer's object `*`. */
export function partsOf(context: Context, value: Value, start = 0, count = Infinity): Named[] {
  const { type } = value;
  if (type.kind === "record") {
    return type.definition.members.slice(start, start + count).map((member) => ({
      name: member.name,
      value: partOf(value, member.type, member.offset, member.bits),
    }));
  }
  if (type.kind === "array") {
    const length = Math.max(0, Math.min(count, (type.length ?? 0) - start));
    return Array.from({ length }, (_, at) => ({
      name: `[${start + at}]`,
      value: partOf(value, type.of, (start + at) * sizeOf(type.of)),
    }));
  }
  const object = referent(context, value);
  if (!object) return [];
  return object.type.kind === "record"
    ? partsOf(context, object, start, count)
    : [{ name: "*", value: object }];
}

/** The C that names a part of what `whole` names. */
export function partExpression(whole: string, type: Type, part: string): string {
  const primary = /^(\([^()]*\)|[\w$]+)(\.\w+|->\w+|\[\w+\])*$/.test(whole) ? whole : `(${whole})`;
  if (part === "*") return `*${primary}`;
  if (type.kind === "array") return primary + part;
  return `${primary}${type.kind === "pointer" ? "->" : "."}${part}`;
}
