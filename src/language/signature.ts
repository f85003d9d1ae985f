/** The parameters of the call that is being typed. */
import type * as lsp from "vscode-languageserver";
import { dialects } from "../cc/dialects.ts";
import { keywordsOf } from "../cc/lex/token.ts";
import type { ManualSignature } from "../formats/manual.ts";
import { visibleAt } from "./c-model.ts";
import { codeBefore, type Cursor, pointAt, startOfRun } from "./cursor.ts";
import { manualPage, meaningOf, signatureOf } from "./describe.ts";
import { type Mention, mentionAt } from "./model.ts";

interface OpenCall {
  name: string;
  /** Where the name starts. */
  offset: number;
  commas: number;
}

/** The innermost call whose bracket is still open at the end of the code. */
function openCall(code: string, keywords: ReadonlySet<string>): OpenCall | undefined {
  let [depth, commas] = [0, 0];
  for (let at = code.length - 1; at >= 0 && !";{}".includes(code[at]); at--) {
    if (")]".includes(code[at])) depth++;
    if (code[at] === "," && depth === 0) commas++;
    if (!"([".includes(code[at]) || depth-- > 0) continue;
    // The bracket that is passed over here is that of `(*name)(`.
    const end = startOfRun(code, at, /[\s)]/);
    const offset = startOfRun(code, end, /\w/);
    const name = code.slice(offset, end);
    const direct = !code.slice(end, at).includes(")") || code.endsWith("(*", offset);
    if (code[at] === "(" && direct && /^\D/.test(name) && !keywords.has(name)) {
      return { name, offset, commas };
    }
    [depth, commas] = [0, 0];
  }
  return undefined;
}

/** The parser may have given up before the name; then the name is sought in the scopes. */
function calleeOf(cursor: Cursor, { name, offset }: OpenCall): Mention | undefined {
  const point = pointAt(cursor, offset);
  const parsed = mentionAt(cursor.model, point);
  if (parsed) return parsed;
  const visible = visibleAt(cursor.model, point).find((entity) => entity.name === name);
  return cursor.model.mentions.find(({ entity }) => entity === visible);
}

function signaturesFor(cursor: Cursor, call: OpenCall): [ManualSignature[], summary?: string] {
  const callee = calleeOf(cursor, call);
  const meaning = callee && meaningOf(cursor, callee);
  const page = meaning ? meaning.page : manualPage(cursor, call.name);
  const documented = page?.signatures.filter(({ name }) => name === call.name) ?? [];
  if (!meaning || documented.length > 0) return [documented, page?.summary];
  const { entity } = meaning.mention;
  if (entity.kind === "macro" && entity.parameters) {
    const { name, parameters } = entity;
    return [[{ name, parameters, label: `${name}(${parameters.join(", ")})` }]];
  }
  const own = entity.kind === "variable" && signatureOf(entity, meaning.model);
  return [own ? [own] : []];
}

/** Each parameter as its place in the label, since one's text may be part of another's. */
function placesIn({ name, label, parameters }: ManualSignature): [number, number][] {
  let from = label.indexOf("(", label.search(new RegExp(`\\b${name}\\b`)));
  return parameters.map((parameter) => {
    const start = label.indexOf(parameter, from);
    from = start + parameter.length;
    return [start, from];
  });
}

export function signatureHelp(cursor: Cursor, byOffsets: boolean): lsp.SignatureHelp | undefined {
  const { c, settings } = cursor.model;
  const call = c && openCall(codeBefore(cursor).code, keywordsOf(dialects[settings.dialect]));
  if (!call) return undefined;
  const [signatures, documentation] = signaturesFor(cursor, call);
  if (signatures.length === 0) return undefined;
  // A client would take a number past the last parameter for the first.
  const last = Math.max(0, signatures[0].parameters.length - 1);
  return {
    signatures: signatures.map((signature) => ({
      label: signature.label,
      documentation,
      parameters: (byOffsets ? placesIn(signature) : signature.parameters).map((label) => ({
        label,
      })),
    })),
    activeSignature: 0,
    activeParameter: Math.min(call.commas, last),
  };
}
