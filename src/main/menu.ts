/** The native menus, from the list of commands that the palette also uses. */
import { Menu } from "electron";
import type { MenuItemConstructorOptions as Item } from "electron";
import { commands, menus } from "../api/commands.ts";
import type { Command, CommandId } from "../api/commands.ts";

const rule: Item = { type: "separator" };
const isMac = process.platform === "darwin";

/** Without these, a Mac has no Copy or Paste in any text field. */
const editing: Item[] = [
  { role: "undo" },
  { role: "redo" },
  rule,
  { role: "cut" },
  { role: "copy" },
  { role: "paste" },
  { role: "selectAll" },
];

/**
 * The page handles the keys. Elsewhere an accelerator is only shown; on a Mac it is always live,
 * but fires only for a key that the page has not taken.
 */
function itemsOf(menu: Command["menu"], run: (id: CommandId) => void): Item[] {
  const rows = (Object.entries(commands) as [CommandId, Command][]).filter(
    ([, command]) => command.menu === menu,
  );
  return rows.flatMap(([id, { title, key, group }], index) => [
    ...(index > 0 && rows[index - 1][1].group !== group ? [rule] : []),
    {
      id,
      label: title,
      accelerator: key?.replace("Mod", "CommandOrControl"),
      registerAccelerator: false,
      click: () => run(id),
    },
  ]);
}

export function installMenu(run: (id: CommandId) => void): void {
  const template = menus.map((label): Item => {
    const submenu = itemsOf(label, run);
    // Control-C and Control-Z must reach the console, so only a Mac's menu takes those keys.
    const roles = editing.map((item) => ({ ...item, registerAccelerator: isMac }));
    if (label === "Edit") submenu.unshift(...roles, rule);
    if (label === "File" && !isMac) submenu.push(rule, { role: "quit" });
    return { label, submenu, ...(isMac && label === "Help" && { role: "help" }) };
  });
  if (isMac) {
    template.unshift({ role: "appMenu" });
    template.splice(-1, 0, { role: "windowMenu" });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
