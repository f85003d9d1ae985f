/** A unit's debug types as the front end's own, so that its checker can type an expression. */
import { voidType } from "../../cc/types.ts";
import type {
  FloatingType,
  IntegerName,
  IntegerType,
  Member,
  RecordDefinition,
  Type,
} from "../../cc/types.ts";
import type { DebugMember, DebugType, TypeId } from "../../formats/debug-info.ts";
import type { SourceRange } from "../../formats/diagnostic.ts";

const nowhere: SourceRange = { file: "", line: 0, column: 0, endLine: 0, endColumn: 0 };

function integerType(name: IntegerName, size: number, signed: boolean): IntegerType {
  return { kind: "integer", name, size, bits: size * 8, signed };
}

export const intType = integerType("int", 2, true);
export const unsignedType = integerType("unsigned", 2, false);
export const doubleType: FloatingType = { kind: "floating", name: "double", size: 8 };

export class TypeTable {
  private readonly made = new Map<TypeId, Type>();

  constructor(private readonly rows: readonly DebugType[]) {}

  get(id: TypeId): Type {
    let type = this.made.get(id);
    if (!type) {
      // In damaged information a type may lead straight back to itself; the loop ends here.
      this.made.set(id, voidType);
      type = this.make(this.rows[id] ?? voidType);
      this.made.set(id, type);
    }
    return type;
  }

  records(): RecordDefinition[] {
    return this.all().flatMap((type) =>
      type.kind === "record" && !type.alias ? [type.definition] : [],
    );
  }

  typedef(name: string): Type | undefined {
    return this.all().find((type) => type.alias === name);
  }

  enumerator(name: string): number | undefined {
    const values = this.rows.flatMap((row) => (row.kind === "enum" ? row.values : []));
    return values.find((each) => each.name === name)?.value;
  }

  private all(): Type[] {
    return this.rows.map((_, id) => this.get(id));
  }

  private make(row: DebugType): Type {
    switch (row.kind) {
      case "void":
        return voidType;
      case "integer":
        return integerType(row.name as IntegerName, row.size, row.signed);
      case "floating":
        return { kind: "floating", name: row.name as FloatingType["name"], size: row.size };
      case "enum":
        return { ...intType, enumeration: { tag: row.tag, values: row.values, complete: true } };
      case "pointer":
        return { kind: "pointer", to: this.get(row.to), size: 2 };
      case "array":
        return { kind: "array", of: this.get(row.of), length: row.length };
      case "function":
        return { kind: "function", returns: this.get(row.returns) };
      case "typedef":
        return { ...this.get(row.is), alias: row.name };
      default: {
        const { kind: keyword, tag, size } = row;
        const members = row.members.map((member) => this.member(member));
        const complete = size > 0;
        return {
          kind: "record",
          definition: { keyword, tag, size, members, alignment: 2, complete },
        };
      }
    }
  }

  /** A member is typed on first use, so that a structure can point to its own kind. */
  private member({ name, type, offset, bits }: DebugMember): Member {
    const find = (): Type => this.get(type);
    return {
      name,
      offset,
      bits,
      range: nowhere,
      get type(): Type {
        return find();
      },
    };
  }
}
