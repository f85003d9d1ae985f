/** The fundamental types of a target machine. */
import type { Target } from "../targets.ts";
import type { FloatingType, IntegerName, IntegerType, PointerType, Type } from "../types.ts";

export class BasicTypes {
  readonly integers: Record<IntegerName, IntegerType>;
  readonly floating: Record<FloatingType["name"], FloatingType>;
  readonly int: IntegerType;
  readonly char: IntegerType;
  readonly double: FloatingType;
  private readonly target: Target;

  constructor(target: Target) {
    const { bits } = target;
    const integer = (name: IntegerName, width: number, signed: boolean): IntegerType => ({
      kind: "integer",
      name,
      size: width / bits.char,
      bits: width,
      signed,
    });
    this.integers = {
      char: integer("char", bits.char, target.signedChar),
      "signed char": integer("signed char", bits.char, true),
      "unsigned char": integer("unsigned char", bits.char, false),
      short: integer("short", bits.short, true),
      "unsigned short": integer("unsigned short", bits.short, false),
      int: integer("int", bits.int, true),
      unsigned: integer("unsigned", bits.int, false),
      long: integer("long", bits.long, true),
      "unsigned long": integer("unsigned long", bits.long, false),
    };
    this.floating = {
      float: { kind: "floating", name: "float", size: bits.float / bits.char },
      double: { kind: "floating", name: "double", size: bits.double / bits.char },
      "long double": { kind: "floating", name: "long double", size: bits.double / bits.char },
    };
    this.int = this.integers.int;
    this.char = this.integers.char;
    this.double = this.floating.double;
    this.target = target;
  }

  pointerTo(to: Type): PointerType {
    return { kind: "pointer", to, size: this.int.size };
  }

  alignmentOf(type: Type): number {
    if (type.kind === "array") return this.alignmentOf(type.of);
    if (type.kind === "record") return type.definition.alignment;
    return "size" in type ? Math.min(type.size, this.target.alignment) : 1;
  }

  /** The size in bytes that no object may reach. */
  get addressSpace(): number {
    return 2 ** this.int.bits;
  }
}
