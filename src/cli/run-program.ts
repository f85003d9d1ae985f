/** Runs one program in a guest, with this process's standard files as its own. */
import { isatty } from "node:tty";
import { UserError } from "../formats/user-error.ts";
import { today } from "../workbench/guest/dates.ts";
import type { Channel, ExitStatus, Guest, Launch } from "../workbench/guest/index.ts";
import { typeFromTerminal } from "./guest-console.ts";

/** Standard input is left alone until the program reads it, and is then read as fast as it does. */
function feedOnDemand(guest: Guest): () => void {
  let isOpen = false;
  guest.onInputWanted = () => {
    const { stdin } = process;
    if (isOpen) return void stdin.resume();
    isOpen = true;
    stdin.on("end", () => guest.endInput()).on("error", () => guest.endInput());
    stdin.on("data", (bytes: Buffer) => {
      stdin.pause();
      guest.writeInput(bytes);
    });
  };
  return () => {
    if (isOpen) process.stdin.destroy();
  };
}

/** Undefined if the user leaves first. `input` takes the place of standard input. */
export async function runOnStandardFiles(
  guest: Guest,
  launch: Pick<Launch, "program" | "args" | "date">,
  input?: Uint8Array,
): Promise<ExitStatus | undefined> {
  const channel = (fd: number): Channel => (isatty(fd) ? "console" : "bytes");
  const io = { input: input ? "bytes" : channel(0), output: channel(1), errors: channel(2) };
  const screen = isatty(1) ? "stdout" : "stderr";
  guest.onOutput = (bytes, stream) => process[stream === "console" ? screen : stream].write(bytes);
  guest.launch({ ...launch, io, date: launch.date ?? today() });
  if (input) {
    guest.writeInput(input);
    guest.endInput();
  }
  let release = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      release = isatty(0) ? typeFromTerminal(guest, () => resolve(undefined)) : feedOnDemand(guest);
      guest.onExit = (status) => {
        guest.pause();
        resolve(status);
      };
      guest.onHalt = ({ message }) => reject(new UserError(message));
      guest.resume();
    });
  } finally {
    guest.stop();
    release();
  }
}
