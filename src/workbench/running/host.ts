/** The main thread's side of the machine: one session at a time, in a worker that can be ended. */
import { limits } from "../../api/limits.ts";
import { CONSOLE } from "../../api/machine.ts";
import type { MachineStatus } from "../../api/machine.ts";
import { bytesToLatin1 } from "../../formats/source-text.ts";
import { UserError } from "../../formats/user-error.ts";
import { explainFailure } from "../failure.ts";
import type { Emit } from "../service/context.ts";
import { WorkerClient } from "../workers.ts";
import { Backlog } from "./backlog.ts";
import { hasOverlay } from "./overlays.ts";
import type { Attachment, MachineEvent, SessionPlan } from "./protocol.ts";
import type { MachineWorker } from "./worker.ts";

/** How long a machine has to put its disks in order before it is ended anyway. */
const STOP_MILLISECONDS = 3000;

type Start = Omit<SessionPlan, "session" | "attachments">;

export class MachineHost {
  readonly worker = new WorkerClient<MachineWorker, MachineEvent>("machine");
  /** By unit. They stay in their drives from one session to the next. */
  readonly attachments = new Map<string, Attachment>();
  /** The run has ended, so the machine's thread has time to spare. */
  onRest: () => void = () => {};
  private readonly backlogs = new Map<string, Backlog>();
  private latest: MachineStatus = {
    session: 0,
    state: "off",
    cpu: "11/45",
    system: "other",
    instructionsPerSecond: 0,
    lines: [{ id: CONSOLE, title: "Console" }],
    drives: [],
  };
  private started: Start | undefined;
  private keepOutput: ((output: string) => void) | undefined;

  constructor(private readonly emit: Emit) {
    this.worker.onEvent = (event) => this.receive(event);
    this.worker.onDeath = (message) => {
      if (this.isOn) this.switchedOff(message);
      emit("notice", { level: "error", message });
    };
  }

  get isOn(): boolean {
    return this.latest.state !== "off";
  }

  get status(): MachineStatus {
    const { drives } = this.latest;
    // What is not in the running machine waits for the next one.
    const waiting = [...this.attachments.values()]
      .filter(({ unit }) => !drives.some((drive) => drive.unit === unit))
      .map(({ path, ...drive }) => ({ ...drive, medium: path, changed: hasOverlay(path) }));
    return { ...this.latest, drives: [...drives, ...waiting] };
  }

  announce(change: Partial<MachineStatus> = {}): void {
    this.latest = { ...this.latest, ...change };
    this.emit("machine", this.status);
  }

  backlog(line: string): Backlog {
    const backlog = this.backlogs.get(line) ?? new Backlog(limits.consoleBacklogBytes);
    this.backlogs.set(line, backlog);
    return backlog;
  }

  clearBacklog(line: string): void {
    this.backlogs.delete(line);
  }

  /** `keepOutput` gets the end of the console's output when the run ends. Returns the session. */
  async start(start: Start, keepOutput?: (output: string) => void): Promise<number> {
    // Another start may have slipped in while the last machine was stopping.
    while (this.isOn) await this.stop();
    const session = this.latest.session + 1;
    this.started = start;
    this.keepOutput = keepOutput;
    this.backlogs.clear();
    this.announce({ session, state: "starting", exitStatus: undefined, message: undefined });
    try {
      const attachments = [...this.attachments.values()];
      await this.worker.call("start", { ...start, session, attachments });
      return session;
    } catch (error) {
      if (this.latest.session === session && this.isOn) this.switchedOff(explainFailure(error));
      throw error;
    }
  }

  restart(changes: Pick<Start, "debug" | "settings">): Promise<number> {
    if (this.started === undefined) throw new UserError("the machine has not been started");
    return this.start({ ...this.started, ...changes }, this.keepOutput);
  }

  /** It never fails, and never takes long: a machine that does not answer is ended. */
  async stop(): Promise<void> {
    if (!this.isOn) return;
    const { session } = this.latest;
    const timer = setTimeout(() => void this.worker.end(), STOP_MILLISECONDS);
    try {
      await this.worker.call("stop");
    } catch (error) {
      const message = `the guest's latest writes may not be kept: ${explainFailure(error)}`;
      this.emit("notice", { level: "warning", message });
    }
    clearTimeout(timer);
    if (this.latest.session === session && this.isOn) this.switchedOff();
  }

  async clear(): Promise<void> {
    await this.stop();
    this.started = this.keepOutput = undefined;
    this.attachments.clear();
    this.backlogs.clear();
  }

  private switchedOff(message?: string): void {
    if (this.latest.state !== "exited") this.recordOutput();
    this.announce({
      state: "off",
      instructionsPerSecond: 0,
      drives: [],
      program: undefined,
      build: undefined,
      raw: undefined,
      message,
    });
  }

  private recordOutput(): void {
    const output = bytesToLatin1(this.backlog(CONSOLE).read(limits.recordedOutputBytes));
    try {
      this.keepOutput?.(output.replaceAll("\r\n", "\n"));
    } catch (error) {
      const message = `this run's output is not in History: ${explainFailure(error)}`;
      this.emit("notice", { level: "warning", message });
    }
  }

  private receive(event: MachineEvent): void {
    if (event.session !== this.latest.session || !this.isOn) return;
    switch (event.kind) {
      case "status": {
        const { state } = event.status;
        const ended = state !== this.latest.state && (state === "exited" || state === "halted");
        this.latest = event.status;
        if (ended) this.recordOutput();
        this.announce();
        return ended ? this.onRest() : undefined;
      }
      case "output":
        this.backlog(event.line).add(event.bytes);
        return this.emit("console", { line: event.line, bytes: event.bytes });
      case "dap":
        return this.emit("dap", { session: event.session, message: event.message });
      case "warning":
        return this.emit("notice", { level: "warning", message: event.message });
    }
  }
}
