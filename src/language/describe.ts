/** How a C name is shown: its declaration, the facts of its storage, and its page in the manual. */
import { undefinedNameHint } from "../cc/library-hints.ts";
import type { Entity } from "../cc/symbols.ts";
import type { Variable } from "../cc/tree.ts";
import { isComplete, type Member, sizeOf, spell, spellParameters, type Type } from "../cc/types.ts";
import { findManualPage, type ManualPage, type ManualSignature } from "../formats/manual.ts";
import { counted } from "../formats/wording.ts";
import type { Cursor } from "./cursor.ts";
import { isExternal, type Mention, type Model } from "./model.ts";
import { definitionsOf } from "./navigation.ts";

const MOST_MEMBERS = 40;

/** An old-style function is shown like a prototype, with the types that its definition gives. */
export function signatureOf(variable: Variable, model: Model): ManualSignature | undefined {
  const { name } = variable;
  const type = variable.type.kind === "pointer" ? variable.type.to : variable.type;
  if (type.kind !== "function") return undefined;
  const defined = model.c?.functions.get(variable)?.parameters;
  const parameters =
    defined && !type.prototype
      ? defined.map((each) => spell(each.variable.type, each.variable.name))
      : spellParameters(type);
  const called = type === variable.type ? name : `(*${name})`;
  const label = spell(type.returns, `${called}(${parameters.join(", ")})`);
  return { name, label, parameters: parameters.filter((each) => each !== "void") };
}

function memberText({ type, name, bits }: Member): string {
  return spell(type, name) + (bits ? ` : ${bits.width}` : "");
}

/** One line of C. */
export function declarationOf(entity: Entity, model: Model): string {
  switch (entity.kind) {
    case "variable": {
      const { storage, register, type, name } = entity;
      const word = register ? "register " : storage === "static" ? "static " : "";
      return (
        word + (type.kind === "function" ? signatureOf(entity, model)!.label : spell(type, name))
      );
    }
    case "member":
      return memberText(entity.member);
    case "typedef":
      return `typedef ${spell(entity.type, entity.name)}`;
    case "tag":
      return `${entity.keyword} ${entity.name}`;
    case "enumerator":
      return `${entity.name} = ${entity.value}`;
    case "label":
      return `${entity.name}:`;
    case "macro":
      return entity.definition;
  }
}

/** The body of a structure, with each member's offset, or of an enumeration. */
export function layoutOf(type: Type): string {
  const lines =
    type.kind === "record"
      ? type.definition.members.map((member) => `${memberText(member)};\t/* at ${member.offset} */`)
      : ((type.kind === "integer" ? type.enumeration?.values : undefined) ?? []).map(
          ({ name, value }) => `${name} = ${value},`,
        );
  if (lines.length > MOST_MEMBERS) lines.splice(MOST_MEMBERS, Infinity, "...");
  return lines.length === 0 ? "" : ` {\n${lines.map((line) => `\t${line}\n`).join("")}}`;
}

function size(type: Type): string {
  return isComplete(type) ? counted(sizeOf(type), "byte") : "size not known";
}

export function inBases(value: number): string {
  const bits = value < 0 ? value & 0o177777 : value;
  return `${value}, octal 0${bits.toString(8)}, hexadecimal 0x${bits.toString(16)}`;
}

function variableFacts({ storage, type, linkName }: Variable): string[] {
  const linked = storage === "external" ? [`link name \`${linkName}\``] : [];
  if (type.kind === "function") return ["Function", ...linked];
  const what = {
    automatic: "Local variable",
    parameter: "Parameter",
    static: "Static variable",
    external: "External variable",
  };
  return [what[storage], size(type), ...linked];
}

/** What it is, then its size and place. */
export function factsOf(entity: Entity): string[] {
  switch (entity.kind) {
    case "variable":
      return variableFacts(entity);
    case "member": {
      const { type, offset, bits } = entity.member;
      const extent = bits ? `${counted(bits.width, "bit")} from bit ${bits.shift}` : size(type);
      return ["Member", extent, `offset ${offset}`];
    }
    case "typedef":
    case "tag":
      return entity.type.kind === "function" ? ["Type"] : ["Type", size(entity.type)];
    case "enumerator":
      return ["Constant", inBases(entity.value)];
    case "label":
      return ["Label"];
    case "macro":
      return ["Macro"];
  }
}

/** The later dialects share some of V6's pages, but not those of what only V6's library has. */
export function manualPage(
  { workspace, model }: Pick<Cursor, "workspace" | "model">,
  name: string,
): ManualPage | undefined {
  const { dialect, freestanding } = model.settings;
  if (freestanding || (dialect !== "v6" && undefinedNameHint(name, dialect))) return undefined;
  return findManualPage(workspace.host.manual(), name, dialect);
}

export interface Meaning {
  /** The definition if there is one, which may be in another file; else the mention itself. */
  mention: Mention;
  model: Model;
  /** If the name is the system's, and not the user's. */
  page?: ManualPage;
}

export function meaningOf(cursor: Cursor, start: Mention): Meaning {
  const { workspace, model } = cursor;
  const definitions = definitionsOf(workspace, model, start);
  const defined =
    definitions.find(({ mention }) => mention.entity === start.entity) ?? definitions[0];
  const meaning = defined ?? { mention: start, model };
  const isSystems = defined
    ? workspace.host.settings(defined.mention.range.file).foreign && start.entity.kind !== "member"
    : isExternal(start);
  const { kind, name } = start.entity;
  const page = isSystems && manualPage(cursor, kind === "assembler" ? name.slice(1) : name);
  return page ? { ...meaning, page } : meaning;
}
