/** The machine's public face. The processor and devices behind it are not written yet. */
import type { ModelName } from "../isa/instructions.ts";
import type * as T from "./types.ts";

export interface Snapshot {
  readonly time: number;
  readonly instructions: number;
  /** The memory that it holds and does not share with the snapshot before it. */
  readonly bytes: number;
}

export declare class Machine {
  /** A new machine is halted, with memory clear. Give it `attach` and `boot`, or `start`. */
  constructor(options?: T.MachineOptions);
  readonly model: ModelName;
  readonly memoryBytes: number;
  /** One unit for each instruction, trap and interrupt; `wait` jumps it. */
  readonly time: number;
  readonly instructions: number;
  readonly userInstructions: number;
  readonly tickLength: number;
  /** Units of time in a second of the real model. */
  readonly periodSpeed: number;
  readonly state: "run" | "wait" | "halt";
  readonly mode: T.Mode;
  readonly pc: number;
  readonly psw: number;
  /** All eight bits. Not called for output that a replay makes again. */
  onOutput: (port: T.OutputPort, byte: number) => void;

  run(limits?: T.RunLimits): T.Stop;
  requestStop(): void;
  /** Applies and logs an input. In the past, it first discards the future. */
  input(input: T.Input): void;
  /** The furthest time that this timeline has reached. Before it, `run` replays the log. */
  readonly frontier: number;
  readonly log: readonly T.LoggedInput[];
  discardFuture(): void;
  /** Drops the inputs that only snapshots before this one need. Call it if you keep no history. */
  forgetBefore(snapshot?: Snapshot): void;
  /** Requests with no reply yet. Look here after discarding a future. */
  readonly hostRequests: readonly T.HostRequest[];
  /** Typed bytes that the guest has yet to read. */
  typedAhead(line: T.LineName): number;

  snapshot(): Snapshot;
  /** Goes back (or forward) on this timeline, keeping the log, so that `run` replays. */
  restore(snapshot: Snapshot): void;
  /** State and overlays, without the attached images or the log. */
  serialise(): Uint8Array;
  /** `imageOf` gives back what was attached to each drive. Throws UserError. */
  static deserialise(
    bytes: Uint8Array,
    imageOf: (drive: T.DriveName) => Uint8Array,
    options?: Pick<T.MachineOptions, "translate">,
  ): Machine;

  /** Returns the function that removes it. */
  observe(observer: T.Observer): () => void;
  /** Adds 1 to `counts[address >> 1]` (32,768 entries) for each instruction run in this mode. */
  profile(mode: T.Mode, counts: Uint32Array | undefined): void;

  /** r0 to pc, with the given mode's stack pointer (default: the current mode's). */
  register(number: number, mode?: T.Mode): number;
  registers(): T.Registers;
  physicalAddress(address: number, mode: T.Mode, space?: T.Space): number | undefined;
  /** No peek has a side effect. Undefined where nothing is mapped or nothing answers. */
  peekWord(address: number, mode: T.Mode, space?: T.Space): number | undefined;
  peekByte(address: number, mode: T.Mode, space?: T.Space): number | undefined;
  peekPhysicalWord(address: number): number | undefined;
  /** A copy, cut short at the end of memory. */
  peekPhysical(address: number, length: number): Uint8Array;
  /** The eight pages; undefined while memory management is off. */
  memoryMap(mode: T.Mode, space: T.Space): T.PageView[] | undefined;
  deviceRegisters(): T.DeviceView[];
  lights(): T.PanelLights;
  drives(): T.DriveView[];
  /** A copy of the medium with the guest's writes. */
  mediumImage(drive: T.DriveName): Uint8Array | undefined;
  explainHalt(): string;
}
