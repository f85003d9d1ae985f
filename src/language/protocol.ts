/** Our results in the protocol's terms, as far as this client has said it understands them. */
import * as lsp from "vscode-languageserver";
import { COMMAND_LINE } from "../cc/preprocess/preprocessor.ts";
import type { Diagnostic, SourceRange, TextEdit } from "../formats/diagnostic.ts";
import { toRange } from "./cursor.ts";
import type { Offer } from "./fixes.ts";
import type { Hover } from "./hover.ts";
import { plainText } from "./markdown.ts";
import { flattened, type Heading } from "./outline.ts";

export const SET_DIALECT = "sixth.setDialect";

const UNNECESSARY = new Set(["unused", "unreachable"]);

function documentSymbol({
  name,
  kind,
  detail,
  range,
  nameRange,
  children,
}: Heading): lsp.DocumentSymbol {
  const ranges = { range: toRange(range), selectionRange: toRange(nameRange) };
  return { name, kind, detail, ...ranges, children: children.map(documentSymbol) };
}

export class Translator {
  constructor(
    private readonly client: lsp.TextDocumentClientCapabilities,
    private readonly uriOf: (path: string) => string,
  ) {}

  get takesOffsets(): boolean {
    const { parameterInformation } = this.client.signatureHelp?.signatureInformation ?? {};
    return parameterInformation?.labelOffsetSupport === true;
  }

  location(range: SourceRange): lsp.Location {
    return { uri: this.uriOf(range.file), range: toRange(range) };
  }

  /** A note with no place is advice, and goes into the message. */
  diagnostic({ severity, code, message, range, notes = [] }: Diagnostic): lsp.Diagnostic {
    const { relatedInformation, tagSupport } = this.client.publishDiagnostics ?? {};
    const related = notes.flatMap((note) =>
      note.range && note.range.file !== COMMAND_LINE
        ? [{ message: note.message, location: this.location(note.range) }]
        : [],
    );
    const advice = notes.filter((note) => !note.range).map((note) => note.message);
    return {
      range: toRange(range!),
      severity:
        severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      code,
      source: "sixth",
      message: [message, ...advice].join("; "),
      ...(relatedInformation && related.length > 0 && { relatedInformation: related }),
      ...(tagSupport && UNNECESSARY.has(code) && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    };
  }

  edit(edits: readonly TextEdit[]): lsp.WorkspaceEdit {
    const changes: Record<string, lsp.TextEdit[]> = {};
    for (const { range, text } of edits) {
      (changes[this.uriOf(range.file)] ??= []).push({ range: toRange(range), newText: text });
    }
    return { changes };
  }

  /** A client that has no literal actions can be offered only commands. */
  actions(offers: readonly Offer[]): (lsp.CodeAction | lsp.Command)[] {
    return offers.flatMap(
      ({ title, problems, edits, change }): (lsp.CodeAction | lsp.Command)[] => {
        const command = change && {
          title,
          command: SET_DIALECT,
          arguments: [this.uriOf(change.file), change.dialect, change.scope],
        };
        if (!this.client.codeAction?.codeActionLiteralSupport) return command ? [command] : [];
        const diagnostics = problems.map((problem) => this.diagnostic(problem));
        const edit = edits.length > 0 ? this.edit(edits) : undefined;
        return [{ title, kind: lsp.CodeActionKind.QuickFix, diagnostics, edit, command }];
      },
    );
  }

  hover({ markdown, range }: Hover): lsp.Hover {
    const contents: lsp.MarkupContent = this.client.hover?.contentFormat?.includes("markdown")
      ? { kind: "markdown", value: markdown }
      : { kind: "plaintext", value: plainText(markdown) };
    return { contents, range: toRange(range) };
  }

  symbols(headings: ReturnType<typeof flattened>): lsp.SymbolInformation[] {
    return headings.map(({ name, kind, nameRange, container }) => ({
      name,
      kind,
      location: this.location(nameRange),
      containerName: container,
    }));
  }

  outline(headings: Heading[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    return this.client.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? headings.map(documentSymbol)
      : this.symbols(flattened(headings));
  }
}
