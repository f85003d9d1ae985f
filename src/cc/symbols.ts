/** What names stand for, and the record of where they occur, which the editor reads. */
import type { SourceRange } from "../formats/diagnostic.ts";
import type { Label, Variable } from "./tree.ts";
import type { Member, Type } from "./types.ts";

interface Named {
  name: string;
  range: SourceRange;
}

export interface Typedef extends Named {
  kind: "typedef";
  type: Type;
}

export interface Enumerator extends Named {
  kind: "enumerator";
  value: number;
}

export interface Tag extends Named {
  kind: "tag";
  keyword: "struct" | "union" | "enum";
  type: Type;
}

export interface MemberName extends Named {
  kind: "member";
  member: Member;
  /** Where structures share their member names, the first declaration of this one. */
  sameAs?: MemberName;
}

export interface MacroName extends Named {
  kind: "macro";
  /** The directive, as one line. */
  definition: string;
  /** Absent if it takes no brackets. */
  parameters?: string[];
}

export type Entity = Variable | Label | Typedef | Enumerator | Tag | MemberName | MacroName;

export interface Occurrence {
  entity: Entity;
  range: SourceRange;
  role: "definition" | "declaration" | "use";
}

export interface SymbolIndex {
  /** Names where they were written. One in a macro's body occurs each time the macro is used. */
  occurrences: Occurrence[];
  /** What each scope declares. The file's own has no range. */
  scopes: { range?: SourceRange; entities: Entity[] }[];
  /** Each `.` and `->`, with the type that it selects from. */
  selections: { operator: SourceRange; from: Type }[];
  includes: { range: SourceRange; path: string }[];
}
