/** Joins the debugger to a guest. */
import { Session } from "../../debugger/dap/session.ts";
import type { Debuggee } from "../../debugger/dap/session.ts";
import type { Program } from "../../debugger/program/image.ts";
import { Target } from "../../debugger/target.ts";
import { bytesToLatin1 } from "../../formats/source-text.ts";
import type { Guest } from "../guest/index.ts";
import { readProduct } from "../system/products.ts";
import { hostSources } from "./sources.ts";

export interface Subject {
  /** The first of a bare or kernel project runs in kernel mode. */
  programs: readonly Program[];
  /** What the relative paths in their debug information start from. */
  folder: string;
  kind?: "user" | "bare" | "kernel";
}

/** The guest's handlers must be set first: they are kept, and go on being called. */
export function debuggeeOf(guest: Guest, { programs, folder, kind = "user" }: Subject): Debuggee {
  const standalone = kind !== "user";
  const target = new Target({
    machine: guest.machine,
    adapter: () => guest.adapter,
    kernel: () => {
      const kernel = standalone ? programs[0] : guest.kernel;
      return kernel && { name: "kernel", ...kernel };
    },
    sources: hostSources(folder),
    programs: standalone ? programs.slice(1) : programs,
    agent: guest.hasLauncher
      ? { name: "launcher", executable: readProduct("launcher") }
      : undefined,
    standalone,
  });
  const { machine, onWrite, onExit, onHalt } = guest;
  const print = machine.onOutput;
  return {
    target,
    loop: guest,
    type: (bytes) => guest.type(bytes),
    connect(debug) {
      guest.runner = (budget) => debug.run(budget);
      // The guest gathers the console's characters, so their times are taken from the machine.
      machine.onOutput = (port, byte) => {
        if (port === "console") debug.journal.mark("output", String.fromCharCode(byte & 0o177));
        print(port, byte);
      };
      guest.onWrite = (bytes) => debug.journal.mark("output", bytesToLatin1(bytes));
      guest.onExit = (status) => {
        onExit(status);
        debug.exited(status.code);
      };
      guest.onHalt = (halt) => {
        onHalt(halt);
        debug.halted(halt.message);
      };
    },
    release() {
      machine.onOutput = print;
      Object.assign(guest, { runner: undefined, onWrite, onExit, onHalt });
    },
  };
}

/** A session for a client that sends `attach`. The guest may be running already, or yet to start. */
export function attachDebugger(
  guest: Guest,
  { send, ...subject }: Subject & { send: (message: object) => void },
): Session {
  return new Session({ send, open: () => debuggeeOf(guest, subject) });
}
