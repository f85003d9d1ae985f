/** The requests about the machine and the run as a whole. Most need no debug information. */
import type { DebugProtocol as P } from "@vscode/debugprotocol";
import { bytesToLatin1, latin1ToBytes } from "../../formats/source-text.ts";
import { UserError } from "../../formats/user-error.ts";
import { octal } from "../../isa/numbers.ts";
import type { Debugger } from "../control/debugger.ts";
import { readBytes, writeBytes } from "../memory.ts";
import type { Line } from "../program/image.ts";
import { PANEL_KEYS } from "../protocol.ts";
import type {
  CustomArguments,
  PanelKey,
  Profile,
  SourcedInstruction,
  Timeline,
} from "../protocol.ts";
import { disassemblyWindow } from "../views/disassembly.ts";
import { inlineValues } from "../views/inline-values.ts";
import { machineRegisters, memoryMap, panelState } from "../views/machine.ts";
import type { Client, Handlers } from "./client.ts";
import type { Inspection } from "./inspection.ts";
import { hex, resolveReference } from "./references.ts";
import type { Referenced } from "./references.ts";

/** The most that one request may ask for: all of the largest machine, or of an address space. */
const MOST_BYTES = 1 << 22;
const MOST_INSTRUCTIONS = 1 << 15;
const CLICK = 64;

function within(number: number, least: number, most: number): number {
  return Math.min(Math.max(Math.trunc(number) || 0, least), most);
}

function readMemory(
  { memory, address, space }: Referenced,
  count: number,
): P.ReadMemoryResponse["body"] {
  const bytes = address < 0 ? new Uint8Array() : readBytes(memory, address, count, space);
  let end = address + bytes.length;
  while (end < address + count && (end < 0 || memory.word(end & ~1, space) === undefined)) {
    end += end >= 0o160000 && end < 0o200000 ? 2 - (end & 1) : CLICK - (end & (CLICK - 1));
  }
  const unreadableBytes = Math.min(end - address, count) - bytes.length;
  return { address: hex(address), data: btoa(bytesToLatin1(bytes)), unreadableBytes };
}

function decodeBase64(text: string): Uint8Array {
  try {
    return latin1ToBytes(atob(text));
  } catch {
    throw new UserError("the data is not base64");
  }
}

function pressKey(debug: Debugger, key: PanelKey): void {
  const { target } = debug;
  const press = (name: Exclude<PanelKey, "step">): void =>
    target.edit({ kind: "panel", key: name });
  if (!PANEL_KEYS.includes(key)) throw new UserError(`there is no key "${key}"`);
  if (key === "continue") return debug.running ? undefined : debug.resume();
  if (key === "halt") return debug.pause();
  if (debug.running) throw new UserError("the machine must be halted first");
  if (key === "step") return debug.stepProcessor();
  if (target.machine.state !== "halt") press("halt");
  press(key);
  if (key === "start") debug.resume();
}

export function machineHandlers(debug: Debugger, inspection: Inspection, client: Client): Handlers {
  const { target, history, journal } = debug;
  const { machine } = target;
  const resolve = (reference: string, offset = 0): Referenced => {
    const found = resolveReference(target, inspection.context(), reference);
    return { ...found, address: found.address + within(offset, -MOST_BYTES, MOST_BYTES) };
  };

  const disassemble = (args: P.DisassembleArguments): P.DisassembleResponse["body"] => {
    const { memory, image, address } = resolve(args.memoryReference, args.offset);
    const offset = within(args.instructionOffset ?? 0, -MOST_INSTRUCTIONS, MOST_INSTRUCTIONS);
    const count = within(args.instructionCount, 0, MOST_INSTRUCTIONS);
    const rows = disassemblyWindow(memory, image, address & ~1, offset, count);
    const files = new Map<string, string[] | undefined>();
    const textOf = ({ file: { path }, line }: Line): string | undefined => {
      if (!files.has(path)) files.set(path, target.sources.read(path)?.split("\n"));
      return files.get(path)?.[line - 1];
    };
    const instructions = rows.map(({ address: at, words, text }): SourcedInstruction => {
      if (words.length === 0)
        return { address: hex(at), instruction: "", presentationHint: "invalid" };
      const [line, routine] = [image?.lineAt(at), image?.routineAt(at)];
      return {
        address: hex(at),
        instructionBytes: words.map((word) => octal(word)).join(" "),
        instruction: text,
        symbol: routine?.start === at ? routine.name : undefined,
        location: line && client.source(line.file),
        line: line && client.lineOut(line.line),
        sourceText: line && textOf(line),
      };
    });
    return { instructions };
  };

  return {
    disassemble,
    readMemory: ({ memoryReference, offset, count }: P.ReadMemoryArguments) =>
      readMemory(resolve(memoryReference, offset), within(count, 0, MOST_BYTES)),
    writeMemory: ({ memoryReference, offset, data }: P.WriteMemoryArguments) => {
      const { memory, address, space } = resolve(memoryReference, offset);
      const bytes = decodeBase64(data);
      writeBytes(memory, address, bytes, space);
      return { bytesWritten: bytes.length };
    },
    loadedSources: () => {
      const files = target.images.flatMap(({ units }) => units.flatMap((unit) => unit.files));
      const distinct = new Map(files.map((file) => [file.path, file]));
      return { sources: [...distinct.values()].map((file) => client.source(file)) };
    },
    source: ({ source = {} }: P.SourceArguments) => {
      const path = target.sources.resolve(client.pathIn(source));
      const known = target.images.some(({ units }) =>
        units.some(({ files }) => files.some((file) => file.path === path)),
      );
      const content = known ? target.sources.read(path) : undefined;
      if (content === undefined) throw new UserError("the program's source is not there");
      return { content };
    },
    "sixth/inlineValues": ({ frameId }: CustomArguments<"sixth/inlineValues">) =>
      inlineValues(inspection.frame(frameId), target.sources, client.radix),
    "sixth/registers": () => machineRegisters(target),
    "sixth/memoryMap": () => memoryMap(machine),
    "sixth/devices": () => ({ devices: machine.deviceRegisters() }),
    "sixth/systemCalls": ({ limit = 500 }: CustomArguments<"sixth/systemCalls">) => ({
      calls: journal.systemCalls(within(limit, 1, Infinity)),
    }),
    "sixth/timeline": (): Timeline => {
      const { origin, end } = history;
      const start = history.start.instructions;
      return {
        origin,
        start,
        end,
        position: machine.instructions,
        marks: journal.marksFrom(start),
      };
    },
    "sixth/panel": ({ switches, key }: CustomArguments<"sixth/panel">) => {
      if (switches !== undefined && switches !== machine.lights().switches) {
        target.edit({ kind: "switches", value: within(switches, 0, MOST_BYTES - 1) });
      }
      const wasRunning = debug.running;
      if (key) pressKey(debug, key);
      if (debug.running && !wasRunning) {
        client.event("continued", { threadId: inspection.pidOf(), allThreadsContinued: true });
      }
      return panelState(machine, debug.running);
    },
    "sixth/profile": () => {
      if (debug.running) throw new UserError("pause the program to profile it");
      return new Promise<Profile>((done) => debug.profile(done));
    },
  };
}
