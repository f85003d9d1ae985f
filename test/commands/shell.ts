/** One running system for many scripts. Each gets a new directory, with its files in it. */
import { type SystemChoice, startGuest } from "../../src/workbench/guest/index.ts";

type Files = Record<string, string | Uint8Array>;

export function sharedShell(system: SystemChoice = { kind: "builtin" }) {
  const guest = startGuest({ system });
  let runs = 0;

  return (script: string, files: Files) => {
    const directory = `/tmp/${++runs}`;
    const output = { stdout: "", stderr: "", console: "" };
    guest.onOutput = (bytes, stream) => (output[stream] += Buffer.from(bytes).toString("latin1"));
    guest.install(
      Object.entries({ ...files, "/tmp/script": `chdir ${directory}\n${script}\n` }).map(
        ([path, content]) => ({
          path: path.startsWith("/") ? path : `${directory}/${path}`,
          bytes: typeof content === "string" ? Buffer.from(content, "latin1") : content,
          mode: 0o755,
        }),
      ),
    );
    guest.launch({ program: "/bin/sh", args: ["/tmp/script"] });
    const status = guest.runToExit(2e9);
    return { ...output, status };
  };
}
