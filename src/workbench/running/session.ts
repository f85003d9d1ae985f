/** One Run, boot or restored snapshot: a guest, its debugger, and what the page hears of them. */
import { limits } from "../../api/limits.ts";
import { CONSOLE } from "../../api/machine.ts";
import type { Drive, MachineStatus } from "../../api/machine.ts";
import type { Settings } from "../../api/settings.ts";
import type { LineName, OutputPort } from "../../machine/types.ts";
import { attachDebugger } from "../debugging/attach.ts";
import { explainFailure } from "../failure.ts";
import type { ExitStatus, Guest } from "../guest/index.ts";
import { loadMedium, UserDrives } from "./drives.ts";
import { OutputBatches } from "./output.ts";
import type { SessionEvent, SessionPlan } from "./protocol.ts";
import { mannerOf, setUp } from "./setup.ts";
import type { Setup } from "./setup.ts";

const STATUS_MILLISECONDS = 500;
const NEWLINE = 0o12;
const RETURN = 0o15;

type Ending = { time: number } & Pick<MachineStatus, "state" | "exitStatus" | "message">;

function titleOf(line: string): string {
  if (line === CONSOLE) return "Console";
  return line === "printer"
    ? "Line printer"
    : `${line.slice(0, 2).toUpperCase()}11 line ${line[2]}`;
}

function describeExit({ failure, signal }: ExitStatus): string | undefined {
  return failure ?? (signal && signal.description + (signal.core ? ", core dumped" : ""));
}

export class Session {
  readonly guest: Guest;
  readonly drives: UserDrives;
  /** What the paper-tape punch has made. */
  readonly punched: number[] = [];
  readonly notes: string[];
  private readonly setup: Setup;
  private readonly debugger: ReturnType<typeof attachDebugger>;
  private readonly output: OutputBatches;
  private readonly lines = new Set([CONSOLE]);
  private readonly timer: NodeJS.Timeout;
  private settings: Settings;
  private started = false;
  private ending: Ending | undefined;
  private meter = { instructions: 0, at: performance.now(), rate: 0 };
  private published = "";

  constructor(
    private readonly plan: SessionPlan,
    private readonly send: (event: SessionEvent) => void,
  ) {
    const warn = (message: string): void => send({ kind: "warning", message });
    const media = plan.attachments.map((attachment) => loadMedium(attachment, warn));
    this.setup = setUp(plan, media);
    this.drives = new UserDrives(this.setup.guest.machine, this.setup.placed);
    for (const medium of media) if (this.drives.isEmpty(medium.unit)) this.drives.attach(medium);
    const guest = (this.guest = this.setup.guest);
    this.notes = this.setup.notes;
    this.settings = plan.settings;
    this.meter.instructions = guest.machine.instructions;
    this.output = new OutputBatches(limits.consoleBacklogBytes, (line, bytes) =>
      send({ kind: "output", line, bytes }),
    );
    guest.onOutput = (bytes) => this.output.add(CONSOLE, bytes);
    guest.onPortOutput = (port, byte) => this.print(port, byte);
    guest.onWarning = warn;
    guest.onExit = (status) =>
      this.end({ state: "exited", exitStatus: status.code, message: describeExit(status) });
    guest.onHalt = ({ message }) => this.end({ state: "halted", message });
    this.debugger = attachDebugger(guest, {
      ...this.setup.debugging,
      folder: plan.folder ?? ".",
      send: (message) => this.fromDebugger(message),
    });
    this.timer = setInterval(() => this.tick(), STATUS_MILLISECONDS);
    if (!plan.debug) guest.resume();
    this.publish();
  }

  type(line: string, bytes: Uint8Array, paste: boolean): void {
    const { guest } = this;
    if (line === CONSOLE) {
      if (paste) guest.paste(bytes);
      else if (this.isDebugged) this.debugger.type(bytes);
      else guest.type(bytes);
    } else if (line !== "printer") {
      this.openLine(line);
      guest.machine.input({ kind: "type", line: line as LineName, bytes });
      if (guest.running) guest.resume();
    }
  }

  toDebugger(message: object): void {
    this.debugger.receive(message);
    this.publish();
  }

  configure(settings: Settings): void {
    const { pace, keys, eightBit } = mannerOf(settings);
    if (settings.periodSpeed !== this.settings.periodSpeed) this.guest.setPace(pace);
    this.guest.setKeys(keys);
    this.guest.setEightBit(eightBit);
    this.settings = settings;
  }

  /** Tells the host of the machine's state, if that has changed. */
  publish(): void {
    const status = this.status();
    const text = JSON.stringify(status);
    if (text === this.published) return;
    this.published = text;
    this.send({ kind: "status", status });
  }

  stop(): void {
    clearInterval(this.timer);
    this.debugger.dispose();
    this.guest.pause();
    this.output.flush();
    try {
      this.drives.commit();
    } finally {
      this.guest.stop();
    }
  }

  private get isDebugged(): boolean {
    return this.guest.runner !== undefined;
  }

  private fromDebugger(message: object): void {
    this.output.flush();
    this.send({ kind: "dap", message });
    queueMicrotask(() => this.publish());
  }

  private openLine(line: string): void {
    if (this.lines.has(line)) return;
    this.lines.add(line);
    this.publish();
  }

  private print(port: OutputPort, byte: number): void {
    if (port === "punch") return void this.punched.push(byte);
    this.openLine(port);
    const code = this.settings.eightBit ? byte : byte & 0o177;
    // A printer's line feed also returns its carriage.
    const returns = port === "printer" && code === NEWLINE;
    this.output.add(port, returns ? Uint8Array.of(RETURN, code) : Uint8Array.of(code));
  }

  private end(ending: Omit<Ending, "time">): void {
    this.ending = { ...ending, time: this.guest.machine.time };
    if (!this.isDebugged) this.guest.pause();
    this.output.flush();
    // By then the debugger has heard too, and has stopped the machine.
    queueMicrotask(() => this.publish());
  }

  private tick(): void {
    const { instructions } = this.guest.machine;
    const at = performance.now();
    const rate = (1000 * (instructions - this.meter.instructions)) / (at - this.meter.at);
    this.meter = { instructions, at, rate: Number(Math.max(0, rate).toPrecision(2)) };
    try {
      this.drives.commitIfAtRest();
    } catch (error) {
      this.send({
        kind: "warning",
        message: `the guest's writes were not kept: ${explainFailure(error)}`,
      });
    }
    this.publish();
  }

  private status(): MachineStatus {
    const { machine, running, adapter } = this.guest;
    const { purpose } = this.plan;
    // The debugger can go back to before the end, and may start a future that has none.
    if (this.ending && machine.frontier < this.ending.time) this.ending = undefined;
    const { time, ...ending } = this.ending ?? { time: Infinity };
    const goesOn = this.ending?.state === "halted" && machine.time > time;
    this.started ||= running || this.isDebugged;
    const state = running ? "running" : this.started ? "paused" : "starting";
    const drives = machine
      .drives()
      .map(({ drive, readOnly }) => this.drives.describe(drive, readOnly));
    const punch: Drive = { unit: "ptp", medium: "punched tape", writeLocked: false, changed: true };
    return {
      session: this.plan.session,
      state,
      ...(!running && !goesOn && machine.time >= time && ending),
      cpu: machine.model,
      system: this.setup.system,
      program: this.setup.program,
      build: purpose.kind === "build" ? purpose.id : undefined,
      raw: adapter.terminal()?.raw,
      instructionsPerSecond: running ? this.meter.rate : 0,
      lines: [...this.lines].map((id) => ({ id, title: titleOf(id) })),
      drives: this.punched.length > 0 ? [...drives, punch] : drives,
    };
  }
}
