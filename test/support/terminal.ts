/** An emulator on a terminal of its own, which `script` lends it, to type at. */
import { type ChildProcess, spawn } from "node:child_process";

/** Always `await close()`. */
export class Terminal {
  /** Everything so far, as seven bits without carriage returns or padding. */
  output = "";
  protected readonly gone: Promise<void>;
  private seen = 0;
  private exited = false;
  private changed = () => {};
  private readonly child: ChildProcess;

  /** `stopKey` makes the program end. */
  constructor(
    words: readonly string[],
    private readonly stopKey: string,
    cwd?: string,
  ) {
    const variables = Object.fromEntries(words.map((word, at) => [`WORD${at}`, word]));
    const command = `exec ${words.map((_, at) => `"$WORD${at}"`).join(" ")}`;
    const env = { ...process.env, ...variables, SHELL: "/bin/sh" };
    const args =
      process.platform === "linux" ? ["-qfc", command, "/dev/null"] : ["-q", "/dev/null", ...words];
    const child = (this.child = spawn("script", args, { cwd, env }));
    child.stdin.on("error", () => {});
    child.stdout.on("data", (bytes: Buffer) => {
      const text = Buffer.from(bytes.map((byte) => byte & 0o177)).toString("latin1");
      this.output += text.replace(/[\0\r\x7f]/g, "");
      this.changed();
    });
    this.gone = new Promise((resolve) =>
      child.on("close", () => {
        this.exited = true;
        this.changed();
        resolve();
      }),
    );
  }

  /** Waits for the pattern, and gives what was printed up to the end of the match. */
  async expect(pattern: RegExp, timeout = 90_000) {
    for (const deadline = Date.now() + timeout; ;) {
      const fresh = this.output.slice(this.seen);
      const match = pattern.exec(fresh);
      if (match) {
        this.seen += match.index + match[0].length;
        return fresh.slice(0, match.index + match[0].length);
      }
      if (this.exited || Date.now() >= deadline) {
        throw new Error(
          `${pattern} was not printed. The output ended with:\n${this.output.slice(-2000)}`,
        );
      }
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, deadline - Date.now());
        this.changed = () => resolve(clearTimeout(timer));
      });
    }
  }

  type(text: string) {
    this.child.stdin!.write(text);
  }

  /** Types a line, and gives what follows its echo, without the next prompt. */
  async command(text: string, prompt = /^# $/m, timeout?: number) {
    this.type(`${text}\r`);
    await this.expect(/\n/);
    return (await this.expect(prompt, timeout)).replace(prompt, "");
  }

  /** From genuine V6's boot prompt to a root shell. */
  async logIn(kernel = "rkunix") {
    await this.expect(/@/);
    this.type(`${kernel}\r`);
    await this.expect(/login: /);
    await this.command("root");
    await this.command("stty -lcase");
  }

  /** Stops the machine and lets the program end, so that it flushes what is attached. */
  async close() {
    if (!this.exited) this.type(this.stopKey);
    const timer = setTimeout(() => this.child.kill("SIGTERM"), 5000);
    await this.gone;
    clearTimeout(timer);
  }
}
