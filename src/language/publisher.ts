/**
 * Keeps the diagnostics of the open files up to date, a file at a time, so requests never wait
 * long.
 */
import type { Diagnostic } from "../formats/diagnostic.ts";
import { problemsOf } from "./problems.ts";
import type { Workspace } from "./workspace.ts";

export class Publisher {
  /** The open files, the one that was changed last at the end, each with what was last sent. */
  private readonly sent = new Map<string, string | undefined>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly workspace: Workspace,
    private readonly send: (file: string, problems: Diagnostic[]) => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  changed(file: string): void {
    this.sent.delete(file);
    this.sent.set(file, undefined);
    this.restart();
  }

  closed(file: string): void {
    this.sent.delete(file);
    this.restart();
  }

  /** Whatever was under way is dropped, so a burst of changes is checked once. */
  restart(): void {
    this.stop();
    const steps = this.steps();
    const next = (): void => {
      const { done, value: step } = steps.next();
      if (done) return;
      try {
        step();
      } catch (error) {
        this.onFailure(error);
      }
      this.timer = setTimeout(next);
    };
    this.timer = setTimeout(next);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  /** Each file by itself first; then again, if the rest of its program had to be translated. */
  private *steps(): Generator<() => void, void> {
    const { workspace } = this;
    const open = [...this.sent.keys()].reverse();
    const linked = new Set<string>();
    for (const file of open) {
      yield () => {
        this.publish(file);
        for (const path of workspace.linkedWith(workspace.model(file).path)) {
          if (!workspace.current(path)) linked.add(path);
        }
      };
    }
    for (const path of linked) yield () => workspace.model(path);
    for (const file of linked.size > 0 ? open : []) yield () => this.publish(file);
  }

  private publish(file: string): void {
    const problems = problemsOf(this.workspace, file);
    const text = JSON.stringify(problems);
    if (text !== this.sent.get(file)) this.send(file, problems);
    this.sent.set(file, text);
  }
}
