/** Nested scopes, each with C's separate name spaces. Keys are the significant parts of names. */
import type { SourceRange } from "../../formats/diagnostic.ts";
import type { Entity, Enumerator, MemberName, Tag, Typedef } from "../symbols.ts";
import type { Variable } from "../tree.ts";
import type { Type } from "../types.ts";

/** One declaration of a variable or function. Another scope may see it with another type. */
export interface Declared {
  kind: "declared";
  name: string;
  variable: Variable;
  type: Type;
  range: SourceRange;
  /** Nobody wrote it: the name was called, or used in a 1975 initialiser, while undeclared. */
  implicit?: boolean;
}

export type Binding = Declared | Typedef | Enumerator;

export function entityOf(binding: Binding): Entity {
  return binding.kind === "declared" ? binding.variable : binding;
}

export class Scope {
  readonly parent?: Scope;
  readonly names = new Map<string, Binding>();
  readonly tags = new Map<string, Tag>();
  /** The members of every structure declared here, by name. */
  readonly members = new Map<string, MemberName[]>();
  /** Its automatics and statics. */
  readonly variables: Variable[] = [];

  constructor(parent?: Scope) {
    this.parent = parent;
  }

  name(key: string): Binding | undefined {
    return this.names.get(key) ?? this.parent?.name(key);
  }

  tag(key: string): Tag | undefined {
    return this.tags.get(key) ?? this.parent?.tag(key);
  }

  member(key: string): MemberName[] | undefined {
    return this.members.get(key) ?? this.parent?.member(key);
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    return [this, ...(this.parent?.chain() ?? [])];
  }

  entities(): Entity[] {
    return [
      ...[...this.names.values()].map(entityOf),
      ...this.tags.values(),
      ...[...this.members.values()].flat(),
    ];
  }
}
