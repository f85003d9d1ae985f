/** What is being debugged: a machine, its system, and the programs whose code is known. */
import { UserError } from "../formats/user-error.ts";
import { octal } from "../formats/words.ts";
import { registerNames } from "../isa/disassemble.ts";
import { modelFeatures } from "../isa/instructions.ts";
import type { Machine } from "../machine/machine.ts";
import type { Input, Mode, RegisterName } from "../machine/types.ts";
import { SP } from "./frames.ts";
import type { Cell, Context } from "./frames.ts";
import { unreadable } from "./memory.ts";
import type { Memory } from "./memory.ts";
import { Image } from "./program/image.ts";
import type { Program, Sources } from "./program/image.ts";
import type { SystemAdapter } from "./systems/adapter.ts";
import { noSystem } from "./systems/none.ts";

export interface TargetOptions {
  machine: Machine;
  adapter(): SystemAdapter;
  /** What runs in kernel mode: the system's kernel, or a bare-machine program. Asked if needed. */
  kernel(): Program | undefined;
  sources: Sources;
  /** Those that run as processes. */
  programs: readonly Program[];
  /** The host's own agent in the guest, whose doings are not the user's. */
  agent?: Program;
  /** The kernel-mode program is the user's own work, and not just the system under it. */
  standalone?: boolean;
}

/** A program may store into its own text, so a process matches with this share of words changed. */
const CHANGED_TEXT = 1 / 8;

export class Target {
  readonly machine: Machine;
  adapter: SystemAdapter = noSystem;
  readonly sources: Sources;
  readonly programs: Image[];
  readonly standalone: boolean;
  /** Every change that the user makes goes through here. */
  edit: (input: Input) => void = (input) => this.machine.input(input);

  private readonly agent?: Image;
  /** Null once it is known that there is none. */
  private kernelImage?: Image | null;
  private readonly imagesByPid = new Map<number, Image | undefined>();
  /** Those that were looked at in the kernel, perhaps half way through a fork or an exec. */
  private readonly unsure = new Set<number>();
  private readonly processorParts = new Map<
    Mode,
    Pick<Context, "memory" | "registers" | "status">
  >();

  constructor(private readonly options: TargetOptions) {
    this.machine = options.machine;
    this.sources = options.sources;
    this.programs = options.programs.map((each) => new Image(each, options.sources));
    this.agent = options.agent && new Image(options.agent, options.sources);
    this.standalone = options.standalone ?? false;
    this.refresh();
  }

  /** A pack's system becomes known once it has booted. Returns whether that has just happened. */
  refresh(): boolean {
    const adapter = this.options.adapter();
    if (adapter === this.adapter) return false;
    [this.adapter, this.kernelImage] = [adapter, undefined];
    return true;
  }

  get kernel(): Image | undefined {
    if (this.kernelImage === undefined) {
      const program = this.options.kernel();
      this.kernelImage = program ? new Image(program, this.sources) : null;
    }
    return this.kernelImage ?? undefined;
  }

  get images(): Image[] {
    return this.kernel ? [...this.programs, this.kernel] : this.programs;
  }

  /** The images that the user is working on. */
  get subjects(): Image[] {
    return this.standalone ? this.images : this.programs;
  }

  /** The system's kernel is searched only for what the user's own images do not have. */
  search<Found>(find: (image: Image) => Found[]): Found[] {
    const own = this.subjects.flatMap(find);
    return own.length > 0 || !this.kernel ? own : find(this.kernel);
  }

  get hasFloatingPoint(): boolean {
    return modelFeatures[this.machine.model].includes("fp11");
  }

  modeOf(image: Image): Mode {
    return this.programs.includes(image) ? "user" : "kernel";
  }

  /** Call after a jump in time. */
  forgetImages(): void {
    this.imagesByPid.clear();
    this.unsure.clear();
  }

  /** Call when a process goes back to user mode. */
  resumed(pid: number): void {
    if (this.unsure.delete(pid) || this.machine.pc === 0) this.imagesByPid.delete(pid);
  }

  /** The known program whose text a process has. */
  imageOf(pid: number): Image | undefined {
    const image = this.recognise(pid);
    return image === this.agent ? undefined : image;
  }

  isAgent(pid: number): boolean {
    return this.agent !== undefined && this.recognise(pid) === this.agent;
  }

  /** Whether the instruction that the processor has come to is this image's. */
  isRunning(image: Image): boolean {
    const { machine } = this;
    if (this.modeOf(image) === "user") return this.imageOf(this.adapter.currentPid()) === image;
    // A bootstrap may have run at the same addresses before the kernel was loaded.
    return machine.peekWord(machine.pc, "kernel", "instruction") === image.textWord(machine.pc);
  }

  /** The live processes that run a known program. */
  subjectPids(): number[] {
    const alive = this.adapter.processes().filter(({ state }) => state !== "zombie");
    return alive.map(({ pid }) => pid).filter((pid) => this.imageOf(pid));
  }

  /** What the processor is running now. */
  processor(): Context {
    const { machine } = this;
    const { mode } = machine;
    const pid = this.adapter.currentPid();
    let parts = this.processorParts.get(mode);
    if (!parts) {
      const registers = registerNames.map((_, number) => this.liveCell(number, mode));
      const status: Cell = {
        get: () => machine.psw,
        set: (value) => this.edit({ kind: "write-register", register: "psw", value }),
      };
      parts = { memory: this.virtualMemory(mode), registers, status };
      this.processorParts.set(mode, parts);
    }
    const floating: Context["floating"] = {
      get: (register) => machine.registers().accumulators[register],
      set: (accumulator, value) => this.edit({ kind: "write-accumulator", accumulator, value }),
    };
    const image = mode === "user" ? this.imageOf(pid) : mode === "kernel" ? this.kernel : undefined;
    return { ...parts, pid, mode, image, floating: this.hasFloatingPoint ? floating : undefined };
  }

  /** A process in user mode: as it runs, or as it will go on when the kernel lets it. */
  process(pid: number): Context | undefined {
    if (this.isInUserMode(pid)) return this.processor();
    const saved = this.adapter.savedRegisters(pid);
    if (!saved) return undefined;
    const refuse = (): never => {
      throw new UserError(`process ${pid} is in the kernel; step it to change its registers`);
    };
    const cell = (value: number): Cell => ({ get: () => value, set: refuse });
    const [registers, status] = [saved.general.map(cell), cell(saved.psw)];
    return {
      pid,
      mode: "user",
      memory: this.memoryOf(pid),
      image: this.imageOf(pid),
      registers,
      status,
    };
  }

  virtualMemory(mode: Mode): Memory {
    const { machine } = this;
    return {
      word: (address, space = "data") =>
        address > 0o177777 ? undefined : machine.peekWord(address, mode, space),
      setWord: (address, value, space = "data") => {
        const physical = machine.physicalAddress(address, mode, space);
        if (physical === undefined) throw unreadable(address);
        this.writePhysical(physical, value);
      },
    };
  }

  physicalMemory(): Memory {
    return {
      word: (address) => this.machine.peekPhysicalWord(address),
      setWord: (address, value) => this.writePhysical(address, value),
    };
  }

  private isInUserMode(pid: number): boolean {
    return this.machine.mode === "user" && this.adapter.currentPid() === pid;
  }

  private memoryOf(pid: number): Memory {
    if (this.isInUserMode(pid)) return this.virtualMemory("user");
    const { adapter } = this;
    return {
      word: (address, space = "data") =>
        address > 0o177777 ? undefined : adapter.readWord(pid, space, address),
      setWord: (address, value, space = "data") => {
        const physical = adapter.physicalAddress(pid, space, address);
        if (physical === undefined) {
          throw new UserError(`address ${octal(address)} of process ${pid} is not in core`);
        }
        this.writePhysical(physical, value);
      },
    };
  }

  private writePhysical(address: number, value: number): void {
    this.edit({ kind: "write-memory", address, bytes: Uint8Array.of(value, value >> 8) });
  }

  private liveCell(number: number, mode: Mode): Cell {
    const register =
      number === SP ? (`${mode}Sp` as const) : (registerNames[number] as RegisterName);
    return {
      get: () => this.machine.register(number, mode),
      set: (value) => this.edit({ kind: "write-register", register, value }),
    };
  }

  private recognise(pid: number): Image | undefined {
    if (!this.imagesByPid.has(pid)) {
      this.imagesByPid.set(pid, this.identify(this.memoryOf(pid)));
      if (!this.isInUserMode(pid)) this.unsure.add(pid);
    }
    return this.imagesByPid.get(pid);
  }

  private identify(memory: Memory): Image | undefined {
    let best: Image | undefined;
    let bestShare = CHANGED_TEXT;
    for (const image of this.agent ? [...this.programs, this.agent] : this.programs) {
      const words = image.aout.text.length / 2;
      const allowed = words * bestShare;
      let changed = 0;
      for (let address = 0; address < image.textEnd && changed <= allowed; address += 2) {
        if (memory.word(address, "instruction") !== image.textWord(address)) changed++;
      }
      if (changed < allowed) [best, bestShare] = [image, changed / words];
    }
    return best;
  }
}
