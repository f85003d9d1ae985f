/** Every kind of panel. Each one's code is loaded when it is first shown. */
import {
  Binary,
  BookOpen,
  Bug,
  Cable,
  CircleAlert,
  Cpu,
  Disc3,
  FileText,
  Files,
  Flame,
  GitCompareArrows,
  History,
  House,
  Layers,
  ListTree,
  Map as MapIcon,
  MemoryStick,
  Rewind,
  Search,
  Server,
  Settings2,
  SquareTerminal,
  ToggleLeft,
} from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { lazy } from "react";
import type { ComponentType } from "react";

/** Where a panel first opens: "beside" splits the centre. The user may then drag it anywhere. */
export type Place = "left" | "centre" | "beside" | "right" | "bottom";

export interface PanelProps {
  id: string;
  /** What the panel shows, where there can be several of a kind: a path, a line, a build. */
  subject: string;
}

export interface PanelKind {
  title: string;
  icon: LucideIcon;
  place: Place;
  View: ComponentType<PanelProps>;
  /** Stays mounted behind another tab. The rest exist only while they can be seen. */
  kept?: boolean;
}

type Loader = () => Promise<{ default: ComponentType<PanelProps> }>;

function kind(title: string, icon: LucideIcon, place: Place, load: Loader): PanelKind {
  return { title, icon, place, View: lazy(load) };
}

function kept(...row: Parameters<typeof kind>): PanelKind {
  return { ...kind(...row), kept: true };
}

export const panels = {
  files: kept("Files", Files, "left", () => import("../files/FilesPanel.tsx")),
  search: kept("Search", Search, "left", () => import("../search/SearchPanel.tsx")),
  outline: kind("Outline", ListTree, "left", () => import("../language/OutlinePanel.tsx")),
  editor: kept("Editor", FileText, "centre", () => import("../editor/EditorPanel.tsx")),
  welcome: kind("Welcome", House, "centre", () => import("../welcome/WelcomePanel.tsx")),
  settings: kind("Settings", Settings2, "centre", () => import("../settings/SettingsPanel.tsx")),
  history: kept("History", History, "centre", () => import("../history/HistoryPanel.tsx")),
  compare: kind("Compare", GitCompareArrows, "centre", () => import("../history/ComparePanel.tsx")),
  oldSource: kind("Source", History, "centre", () => import("../history/OldSourcePanel.tsx")),
  disk: kept("Disk Pack", Disc3, "centre", () => import("../disk/DiskPanel.tsx")),
  machine: kind("Machine", Server, "centre", () => import("../machine/MachinePanel.tsx")),
  assembly: kind("Assembly", Binary, "beside", () => import("../assembly/AssemblyPanel.tsx")),
  addressSpace: kind(
    "Address Space",
    Layers,
    "beside",
    () => import("../address-space/AddressSpacePanel.tsx"),
  ),
  manual: kind("Manual", BookOpen, "beside", () => import("../manual/ManualPanel.tsx")),
  debugger: kept("Debugger", Bug, "right", () => import("../debug/DebuggerPanel.tsx")),
  console: kept("Console", SquareTerminal, "bottom", () => import("../console/ConsolePanel.tsx")),
  problems: kind("Problems", CircleAlert, "bottom", () => import("../problems/ProblemsPanel.tsx")),
  timeline: kind("Timeline", Rewind, "bottom", () => import("../inspect/TimelinePanel.tsx")),
  profile: kind("Profile", Flame, "bottom", () => import("../inspect/ProfilePanel.tsx")),
  systemCalls: kind(
    "System Calls",
    ListTree,
    "bottom",
    () => import("../inspect/SystemCallsPanel.tsx"),
  ),
  disassembly: kind("Disassembly", Cpu, "beside", () => import("../inspect/DisassemblyPanel.tsx")),
  memory: kind("Memory", MemoryStick, "bottom", () => import("../inspect/MemoryPanel.tsx")),
  memoryMap: kind("Memory Map", MapIcon, "bottom", () => import("../inspect/MemoryMapPanel.tsx")),
  devices: kind("Device Registers", Cable, "bottom", () => import("../inspect/DevicesPanel.tsx")),
  frontPanel: kind("Front Panel", ToggleLeft, "bottom", () => import("../inspect/FrontPanel.tsx")),
} satisfies Record<string, PanelKind>;

export type PanelName = keyof typeof panels;
