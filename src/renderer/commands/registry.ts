/** Runs the commands of api/commands.ts, whether a key, a menu, the palette or a button asks. */
import { commands } from "../../api/commands.ts";
import type { CommandId } from "../../api/commands.ts";
import { isDialogOpen } from "../shell/dialogs.tsx";
import { attempt, notify } from "../shell/notices.tsx";
import { api } from "../state/api.ts";
import { useHost } from "../state/settings.ts";
import { keyLabel, matchesKey } from "./keys.ts";

export interface Action {
  run: () => unknown;
  /** Absent for one that can always run. */
  when?: () => boolean;
}

export const commandIds = Object.keys(commands) as CommandId[];

let actions: Partial<Record<CommandId, Action>> = {};

export function isEnabled(id: CommandId): boolean {
  const action = actions[id];
  return action !== undefined && (action.when?.() ?? true);
}

export function runCommand(id: CommandId): void {
  if (isEnabled(id)) attempt(() => actions[id]?.run());
}

export function keysOf(id: CommandId): string | undefined {
  const { kind, platform } = useHost.getState();
  const { key, browserKey } = commands[id];
  const binding = kind === "browser" ? (browserKey ?? key) : key;
  return binding && keyLabel(binding, platform === "mac");
}

export function titleOf(id: CommandId): string {
  return commands[id].title.replace(/…$/, "");
}

/** A command as an entry of a context menu. */
export function menuEntry(id: CommandId): {
  label: string;
  keys?: string;
  disabled: boolean;
  run: () => void;
} {
  return {
    label: commands[id].title,
    keys: keysOf(id),
    disabled: !isEnabled(id),
    run: () => runCommand(id),
  };
}

/** A terminal lists in `data-leaves` the control letters that it can spare, and keeps the rest. */
function belongsToTerminal(event: KeyboardEvent): boolean {
  const terminal = (event.target as Element).closest<HTMLElement>("[data-leaves]");
  const key = event.key.toLowerCase();
  const control = event.ctrlKey && !event.shiftKey && !event.altKey && /^[a-z\\]$/.test(key);
  return control && terminal !== null && !terminal.dataset.leaves?.includes(key);
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.getModifierState("AltGraph") || belongsToTerminal(event))
    return;
  const mac = useHost.getState().platform === "mac";
  const id = commandIds.find((candidate) => {
    const { key, browserKey } = commands[candidate];
    return [key, browserKey].some((binding) => binding && matchesKey(binding, event, mac));
  });
  // In a tree, F2 renames the row.
  if (!id || (id === "edit.rename" && (event.target as Element).role === "tree")) return;
  event.preventDefault();
  event.stopPropagation();
  if (!isDialogOpen()) runCommand(id);
}

export function startCommands(table: Record<CommandId, Action>): void {
  actions = table;
  addEventListener("keydown", onKeyDown, { capture: true });
  api.on("command", ({ id }) => {
    if (isDialogOpen()) return;
    // The native menus do not know which commands can run, so none of their items is greyed.
    if (isEnabled(id)) runCommand(id);
    else notify("info", `${titleOf(id)} has nothing to work on just now.`);
  });
}
