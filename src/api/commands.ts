/**
 * The one list of commands, behind the native menus, the palette and the keys. The page handles
 * every key itself; the native menus only show them.
 */

export const menus = ["File", "Edit", "View", "Go", "Run", "Machine", "Help"] as const;

export interface Command {
  title: string;
  menu: (typeof menus)[number];
  /** A menu has a rule between its groups. */
  group: number;
  /** Modifiers and a key joined by "+". "Mod" is Command on a Mac and Control elsewhere. */
  key?: string;
  /** A second key, shown in a browser, which keeps some of the first for itself. */
  browserKey?: string;
}

function row(
  menu: Command["menu"],
  group: number,
  title: string,
  key?: string,
  browserKey?: string,
): Command {
  return { menu, group, title, key, browserKey };
}

export const commands = {
  "project.new": row("File", 1, "New Project…"),
  "project.open": row("File", 1, "Open Folder…", "Mod+O"),
  "project.recent": row("File", 1, "Open Recent…"),
  "disk.open": row("File", 1, "Open Disk Pack…"),
  "disk.new": row("File", 1, "New Disk Pack…"),
  "file.new": row("File", 2, "New File…", "Mod+Alt+N"),
  "file.newFolder": row("File", 2, "New Folder…"),
  "file.save": row("File", 3, "Save", "Mod+S"),
  "file.saveAll": row("File", 3, "Save All", "Mod+Alt+S"),
  "project.export": row("File", 4, "Export…"),
  "project.settings": row("File", 5, "Project Settings"),
  "app.preferences": row("File", 5, "Preferences", "Mod+,"),
  "file.close": row("File", 6, "Close Tab", "Mod+W", "Alt+W"),
  "project.close": row("File", 6, "Close Project"),

  "edit.find": row("Edit", 1, "Find", "Mod+F"),
  "edit.replace": row("Edit", 1, "Replace", "Ctrl+H"),
  "edit.findInProject": row("Edit", 1, "Find in Project", "Mod+Shift+F"),
  "edit.replaceInProject": row("Edit", 1, "Replace in Project", "Mod+Shift+H"),
  "edit.rename": row("Edit", 2, "Rename Symbol", "F2"),
  "edit.quickFix": row("Edit", 2, "Quick Fix…", "Mod+."),
  "edit.showHover": row("Edit", 2, "Describe Symbol", "Mod+I"),
  "edit.toggleComment": row("Edit", 2, "Toggle Comment", "Mod+/"),
  "file.undelete": row("Edit", 3, "Undo Delete File"),

  "view.palette": row("View", 1, "Command Palette…", "Mod+Shift+P", "F1"),
  "view.files": row("View", 2, "Files", "Mod+Shift+E"),
  "view.outline": row("View", 2, "Outline"),
  "view.console": row("View", 2, "Console", "Ctrl+`"),
  "view.problems": row("View", 2, "Problems", "Mod+Shift+M"),
  "view.debugger": row("View", 2, "Debugger", "Mod+Shift+D"),
  "view.history": row("View", 2, "History"),
  "view.assembly": row("View", 2, "Assembly", "Mod+Alt+A"),
  "view.addressSpace": row("View", 2, "Address Space"),
  "view.timeline": row("View", 2, "Timeline"),
  "view.profile": row("View", 2, "Profile"),
  "view.toggleSide": row("View", 3, "Toggle the Side Panels", "Mod+B"),
  "view.toggleBottom": row("View", 3, "Toggle the Bottom Panels", "Mod+J"),
  "view.maximize": row("View", 3, "Maximize or Restore Panel", "Mod+Alt+M"),
  "view.split": row("View", 3, "Split Editor", "Mod+\\"),
  "view.moveTab": row("View", 3, "Move Tab to the Next Group", "Mod+Alt+PageDown"),
  "view.resetLayout": row("View", 3, "Reset Layout"),
  "view.toggleTheme": row("View", 4, "Toggle Light and Dark"),
  "view.zoomIn": row("View", 4, "Zoom In", "Mod+="),
  "view.zoomOut": row("View", 4, "Zoom Out", "Mod+-"),
  "view.zoomReset": row("View", 4, "Actual Size", "Mod+0"),

  "go.file": row("Go", 1, "Go to File…", "Mod+P"),
  "go.symbol": row("Go", 1, "Go to Symbol in File…", "Mod+Shift+O"),
  "go.projectSymbol": row("Go", 1, "Go to Symbol in Project…", "Mod+T", "Alt+T"),
  "go.line": row("Go", 1, "Go to Line…", "Ctrl+G"),
  "go.back": row("Go", 2, "Back", "Ctrl+Alt+-"),
  "go.forward": row("Go", 2, "Forward", "Ctrl+Shift+-"),
  "go.definition": row("Go", 2, "Go to Definition", "F12"),
  "go.references": row("Go", 2, "Find References", "Shift+F12"),
  "go.nextProblem": row("Go", 3, "Next Problem", "F8"),
  "go.previousProblem": row("Go", 3, "Previous Problem", "Shift+F8"),
  "go.editor": row("Go", 4, "Focus the Editor", "Mod+1"),
  "go.nextGroup": row("Go", 4, "Focus the Next Group", "Shift+F6"),
  "go.nextTab": row("Go", 4, "Next Tab", "Mod+PageDown", "Alt+PageDown"),
  "go.previousTab": row("Go", 4, "Previous Tab", "Mod+PageUp", "Alt+PageUp"),

  "run.build": row("Run", 1, "Build", "Mod+Shift+B"),
  "run.start": row("Run", 1, "Run or Continue", "F5"),
  "run.withoutDebugging": row("Run", 1, "Run Without Debugging", "Ctrl+F5"),
  "run.shell": row("Run", 1, "Open a Shell"),
  "run.stop": row("Run", 1, "Stop", "Shift+F5"),
  "run.restart": row("Run", 1, "Restart", "Mod+Shift+F5"),
  "debug.pause": row("Run", 2, "Pause", "F6"),
  "debug.stepOver": row("Run", 2, "Step Over", "F10"),
  "debug.stepInto": row("Run", 2, "Step Into", "F11"),
  "debug.stepOut": row("Run", 2, "Step Out", "Shift+F11"),
  "debug.stepInstruction": row("Run", 2, "Step One Instruction", "Alt+F11"),
  "debug.runToCursor": row("Run", 2, "Run to Cursor", "Mod+F10"),
  "debug.stepBack": row("Run", 3, "Step Back", "Alt+F10"),
  "debug.reverseContinue": row("Run", 3, "Reverse Continue", "Alt+F5"),
  "debug.lastWrite": row("Run", 3, "Go to Last Write"),
  "debug.toggleHeat": row("Run", 3, "Toggle Profile in the Gutter"),
  "debug.toggleBreakpoint": row("Run", 4, "Toggle Breakpoint", "F9"),
  "debug.editBreakpoint": row("Run", 4, "Edit Breakpoint…", "Shift+F9"),
  "debug.addBreakpoint": row("Run", 4, "Add Breakpoint or Watchpoint…"),
  "debug.removeBreakpoints": row("Run", 4, "Remove All Breakpoints"),

  "view.machine": row("Machine", 1, "Model and Drives"),
  "view.frontPanel": row("Machine", 1, "Front Panel"),
  "view.disassembly": row("Machine", 1, "Disassembly"),
  "view.memory": row("Machine", 1, "Memory"),
  "view.memoryMap": row("Machine", 1, "Memory Map"),
  "view.devices": row("Machine", 1, "Device Registers"),
  "view.systemCalls": row("Machine", 1, "System Calls"),
  "console.openLine": row("Machine", 3, "Open a Serial Line…"),
  "console.toggleKeys": row("Machine", 3, "Toggle Modern and Period Keys"),
  "console.clear": row("Machine", 3, "Clear Console"),
  "console.saveTranscript": row("Machine", 3, "Save Transcript…"),
  "machine.bringBack": row("Machine", 4, "Bring Back the Guest's Changes…"),
  "machine.browseHome": row("Machine", 4, "Browse the Guest's Files"),
  "machine.resetHome": row("Machine", 4, "Reset the Guest's Files…"),
  "v6.get": row("Machine", 4, "Get Genuine V6…"),

  "project.kernel": row("Machine", 4, "Hack the Kernel"),
  "help.welcome": row("Help", 1, "Welcome"),
  "help.manual": row("Help", 1, "Manual", "Shift+F1"),
} satisfies Record<string, Command>;

export type CommandId = keyof typeof commands;
