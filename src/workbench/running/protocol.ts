/** What the machine's worker is asked to start, and what it tells of it. */
import type { MachineStatus } from "../../api/machine.ts";
import type { Settings } from "../../api/settings.ts";
import type { ModelName } from "../../isa/instructions.ts";
import type { Build } from "../builds/products.ts";

/** A file of the user's in one of the machine's drives. */
export interface Attachment {
  unit: string;
  path: string;
  writeLocked: boolean;
}

export type Purpose =
  /**
   * With no `program`, a shell. `pack` is the root pack of a v6 or kernel project. An `exact` run
   * sees the build's own data files, and neither the project's folder nor the user's pack.
   */
  | { kind: "build"; build: Build; id: number; program?: string; pack?: string; exact: boolean }
  | { kind: "boot"; cpu: ModelName; unit?: string }
  | { kind: "snapshot"; path: string };

export interface SessionPlan {
  session: number;
  purpose: Purpose;
  /** The project's folder, if one is open. */
  folder?: string;
  attachments: Attachment[];
  /** Wait for a debugger before running. */
  debug: boolean;
  settings: Settings;
}

export type SessionEvent =
  | { kind: "status"; status: MachineStatus }
  | { kind: "output"; line: string; bytes: Uint8Array }
  | { kind: "dap"; message: object }
  | { kind: "warning"; message: string };

export type MachineEvent = SessionEvent & { session: number };
