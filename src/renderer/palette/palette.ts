/** One box for going anywhere. Its prefixes: ">" commands, "@" and "#" symbols, ":" a line. */
import { commands } from "../../api/commands.ts";
import { commandIds, isEnabled, keysOf, runCommand } from "../commands/registry.ts";
import { baseName, folderOf } from "../components/format.ts";
import { activeEditor, openFile } from "../editor/editors.ts";
import { fileIcon } from "../files/icons.ts";
import { fileSymbols, projectSymbols } from "../language/symbols.ts";
import type { SymbolPlace } from "../language/symbols.ts";
import { useProject } from "../state/project.ts";
import { pick } from "./picker.tsx";
import type { PickItem } from "./picker.tsx";
import { bestMatches } from "./ranking.ts";

type Item = PickItem<() => unknown>;

function commandItems(): Item[] {
  return commandIds.filter(isEnabled).map((id) => ({
    label: commands[id].title,
    detail: commands[id].menu,
    keys: keysOf(id),
    value: () => runCommand(id),
  }));
}

function fileItems(query: string): Item[] {
  const [, name, line] = /^(.*?)(?::(\d*))?$/.exec(query) ?? [];
  const items = useProject
    .getState()
    .files.filter(({ kind }) => kind === "file")
    .map(({ path }) => ({
      label: baseName(path),
      detail: folderOf(path),
      icon: fileIcon(path),
      value: () => openFile(path, line ? { line: Number(line) } : {}),
    }));
  return bestMatches(items, name);
}

function lineItems(query: string): Item[] {
  const editor = activeEditor();
  const [line, column] = query.split(":").map(Number);
  if (!editor || !Number.isInteger(line) || line < 1) return [];
  return [
    {
      label: `Go to line ${line}`,
      detail: editor.path,
      value: () => openFile(editor.path, { line, column: column || 1 }),
    },
  ];
}

function symbolItems(symbols: SymbolPlace[]): Item[] {
  return symbols.map(({ name, detail, icon, path, ...place }) => ({
    label: name,
    detail,
    icon,
    value: () => openFile(path, place),
  }));
}

async function itemsFor(query: string): Promise<Item[]> {
  const rest = query.slice(1);
  switch (query[0]) {
    case ">":
      return bestMatches(commandItems(), rest);
    case "@":
      return bestMatches(symbolItems(await fileSymbols(activeEditor()?.path)), rest);
    case "#":
      return bestMatches(symbolItems(await projectSymbols(rest.trim())), rest);
    case ":":
      return lineItems(rest);
    default:
      return fileItems(query);
  }
}

export async function showPalette(prefix: "" | ">" | "@" | "#" | ":"): Promise<void> {
  const run = await pick({
    title: "Go to a file or a command",
    empty: "Type a file, or start with > for a command, @ or # for a symbol, or : for a line.",
    initial: prefix,
    items: itemsFor,
  });
  await run?.();
}
