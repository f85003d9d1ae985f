/**
 * C's types, with their layout on the target machine. Sizes and offsets are in bytes. Types are
 * compared by structure, never by identity; a `RecordDefinition` is compared by identity.
 */
import type { SourceRange } from "../formats/diagnostic.ts";

interface Common {
  const?: boolean;
  volatile?: boolean;
  /** The typedef name through which the type was written. It changes no meaning. */
  alias?: string;
}

export interface VoidType extends Common {
  kind: "void";
}

export type IntegerName =
  | "char"
  | "signed char"
  | "unsigned char"
  | "short"
  | "unsigned short"
  | "int"
  | "unsigned"
  | "long"
  | "unsigned long";

export interface IntegerType extends Common {
  kind: "integer";
  name: IntegerName;
  size: number;
  bits: number;
  signed: boolean;
  /** An enumeration is an `int` that remembers its names. */
  enumeration?: Enumeration;
}

export interface Enumeration {
  tag?: string;
  values: { name: string; value: number }[];
  complete: boolean;
}

export interface FloatingType extends Common {
  kind: "floating";
  name: "float" | "double" | "long double";
  size: number;
}

export interface PointerType extends Common {
  kind: "pointer";
  to: Type;
  size: number;
}

export interface ArrayType extends Common {
  kind: "array";
  of: Type;
  /** Absent while the type is incomplete. */
  length?: number;
}

export interface FunctionType extends Common {
  kind: "function";
  returns: Type;
  /** Absent for an old-style function. */
  prototype?: { parameters: Type[]; names: (string | undefined)[]; variadic: boolean };
}

/** A structure or union. */
export interface RecordType extends Common {
  kind: "record";
  definition: RecordDefinition;
}

export interface RecordDefinition {
  keyword: "struct" | "union";
  tag?: string;
  /** The named members only. */
  members: Member[];
  size: number;
  alignment: number;
  complete: boolean;
}

export interface Member {
  name: string;
  type: Type;
  offset: number;
  /** A bit field's place in the word at `offset`. It extends its sign if `type` is signed. */
  bits?: { shift: number; width: number };
  range: SourceRange;
}

/** The type of whatever has had an error reported. It fits everywhere, so errors do not cascade. */
export interface ErrorType extends Common {
  kind: "error";
}

export type Type =
  | VoidType
  | IntegerType
  | FloatingType
  | PointerType
  | ArrayType
  | FunctionType
  | RecordType
  | ErrorType;

export const voidType: VoidType = { kind: "void" };
export const errorType: ErrorType = { kind: "error" };

/** 0 for a function or an incomplete type. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case "integer":
    case "floating":
    case "pointer":
      return type.size;
    case "array":
      return (type.length ?? 0) * sizeOf(type.of);
    case "record":
      return type.definition.size;
    default:
      return 0;
  }
}

export function isArithmetic(type: Type): type is IntegerType | FloatingType {
  return type.kind === "integer" || type.kind === "floating";
}

export function isLong(type: Type): boolean {
  return type.kind === "integer" && type.name === "long";
}

export function isScalar(type: Type): type is IntegerType | FloatingType | PointerType {
  return isArithmetic(type) || type.kind === "pointer";
}

export function isAggregate(type: Type): type is ArrayType | RecordType {
  return type.kind === "array" || type.kind === "record";
}

/** Whether the type is that of an object whose size is known. */
export function isComplete(type: Type): boolean {
  switch (type.kind) {
    case "void":
    case "function":
      return false;
    case "array":
      return type.length !== undefined && isComplete(type.of);
    case "record":
      return type.definition.complete;
    default:
      return true;
  }
}

export function unqualified<T extends Type>(type: T): T {
  return type.const || type.volatile ? { ...type, const: false, volatile: false } : type;
}

/** Adds qualifiers. Those of an array belong to its elements. */
export function qualified(type: Type, by: Pick<Common, "const" | "volatile">): Type {
  if (!by.const && !by.volatile) return type;
  if (type.kind === "array") return { ...type, of: qualified(type.of, by) };
  return Object.assign({}, type, {
    const: type.const || by.const,
    volatile: type.volatile || by.volatile,
  });
}

function baseName(type: VoidType | IntegerType | FloatingType | RecordType | ErrorType): string {
  switch (type.kind) {
    case "void":
      return "void";
    case "error":
      return "int";
    case "record":
      return `${type.definition.keyword} ${type.definition.tag ?? "{...}"}`;
    case "integer":
      return type.enumeration ? `enum ${type.enumeration.tag ?? "{...}"}` : type.name;
    case "floating":
      return type.name;
  }
}

/** The C declaration of `name` with this type; with no name, the type as a cast spells it. */
export function spell(type: Type, name = ""): string {
  const qualifiers = (type.const ? "const " : "") + (type.volatile ? "volatile " : "");
  const grouped = name.startsWith("*") ? `(${name})` : name;
  const plain = (base: string): string => `${qualifiers}${base} ${name}`.trimEnd();
  if (type.alias) return plain(type.alias);
  switch (type.kind) {
    case "pointer":
      return spell(type.to, `*${qualifiers}${name}`.trimEnd());
    case "array":
      return spell(type.of, `${grouped}[${type.length ?? ""}]`);
    case "function":
      return spell(type.returns, `${grouped}(${spellParameters(type).join(", ")})`);
    default:
      return plain(baseName(type));
  }
}

export function spellParameters({ prototype }: FunctionType): string[] {
  if (!prototype) return [];
  const list = prototype.parameters.map((each, at) => spell(each, prototype.names[at]));
  if (prototype.variadic) list.push("...");
  return list.length > 0 ? list : ["void"];
}
