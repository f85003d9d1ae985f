/** Our results in the protocol's terms, as far as this client has said it understands them. */
import * as lsp from "vscode-languageserver";
import { COMMAND_LINE } from "../cc/preprocess/preprocessor.ts";
import type { Diagnostic, SourceRange, TextEdit } from "../formats/diagnostic.ts";
import { toRange } from "./cursor.ts";
import type { Offer } from "./fixes.ts";
import type { Hover } from "./hover.ts";
import { plainText } from "./markdown.ts";
import { flattened, type Found, type Heading } from "./outline.ts";

export const SET_DIALECT = "sixth.setDialect";

const UNNECESSARY = new Set(["unused", "unreachable"]);

/** A client that lists no kinds knows only those of the protocol's first version. */
const FIRST_SYMBOL_KINDS: Partial<Record<lsp.SymbolKind, lsp.SymbolKind>> = {
  [lsp.SymbolKind.Struct]: lsp.SymbolKind.Class,
  [lsp.SymbolKind.EnumMember]: lsp.SymbolKind.Constant,
};
const FIRST_COMPLETION_KINDS: Partial<Record<lsp.CompletionItemKind, lsp.CompletionItemKind>> = {
  [lsp.CompletionItemKind.Struct]: lsp.CompletionItemKind.Class,
  [lsp.CompletionItemKind.EnumMember]: lsp.CompletionItemKind.Value,
  [lsp.CompletionItemKind.Constant]: lsp.CompletionItemKind.Value,
};

interface SymbolSupport {
  symbolKind?: { valueSet?: lsp.SymbolKind[] };
}

function symbolKind(kind: lsp.SymbolKind, support: SymbolSupport | undefined): lsp.SymbolKind {
  return support?.symbolKind?.valueSet ? kind : (FIRST_SYMBOL_KINDS[kind] ?? kind);
}

/** How the client spells each file. */
interface Spellings {
  uriOf(path: string): string;
  lineEndOf(path: string): string;
}

export class Translator {
  private readonly client: lsp.TextDocumentClientCapabilities;

  constructor(
    private readonly capabilities: lsp.ClientCapabilities,
    private readonly files: Spellings,
  ) {
    this.client = capabilities.textDocument ?? {};
  }

  get takesOffsets(): boolean {
    const { parameterInformation } = this.client.signatureHelp?.signatureInformation ?? {};
    return parameterInformation?.labelOffsetSupport === true;
  }

  location(range: SourceRange): lsp.Location {
    return { uri: this.files.uriOf(range.file), range: toRange(range) };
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
      const newText = text.replaceAll("\n", this.files.lineEndOf(range.file));
      (changes[this.files.uriOf(range.file)] ??= []).push({ range: toRange(range), newText });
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
          arguments: [this.files.uriOf(change.file), change.dialect, change.scope],
        };
        if (!this.client.codeAction?.codeActionLiteralSupport) return command ? [command] : [];
        const diagnostics = problems.map((problem) => this.diagnostic(problem));
        const edit = edits.length > 0 ? this.edit(edits) : undefined;
        return [{ title, kind: lsp.CodeActionKind.QuickFix, diagnostics, edit, command }];
      },
    );
  }

  completions(items: lsp.CompletionItem[]): lsp.CompletionItem[] {
    if (this.client.completion?.completionItemKind?.valueSet) return items;
    return items.map((item) => ({
      ...item,
      kind: FIRST_COMPLETION_KINDS[item.kind!] ?? item.kind,
    }));
  }

  /** The client lists its formats in order of preference. */
  hover({ markdown, range }: Hover): lsp.Hover {
    const contents: lsp.MarkupContent =
      this.client.hover?.contentFormat?.[0] === "markdown"
        ? { kind: "markdown", value: markdown }
        : { kind: "plaintext", value: plainText(markdown) };
    return { contents, range: toRange(range) };
  }

  private symbols(headings: Found[], support?: SymbolSupport): lsp.SymbolInformation[] {
    return headings.map(({ name, kind, nameRange, container }) => ({
      name,
      kind: symbolKind(kind, support),
      location: this.location(nameRange),
      containerName: container,
    }));
  }

  /** The answer to a search of the workspace. */
  found(headings: Found[]): lsp.SymbolInformation[] {
    return this.symbols(headings, this.capabilities.workspace?.symbol);
  }

  outline(headings: Heading[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const support = this.client.documentSymbol;
    const nested = (heading: Heading): lsp.DocumentSymbol => ({
      name: heading.name,
      kind: symbolKind(heading.kind, support),
      detail: heading.detail,
      range: toRange(heading.range),
      selectionRange: toRange(heading.nameRange),
      children: heading.children.map(nested),
    });
    return support?.hierarchicalDocumentSymbolSupport
      ? headings.map(nested)
      : this.symbols(flattened(headings), support);
  }
}
