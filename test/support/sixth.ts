/** Runs the built `sixth` command as a user would. `npm test` builds it first. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const cliPath = fileURLToPath(new URL("../../out/main/sixth.cjs", import.meta.url));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "sixth-test-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** A new folder that holds these files. It goes when the test file ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}, name = "work") {
  const folder = join(mkdtempSync(join(scratch, "f")), name);
  mkdirSync(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export interface SixthOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

/** Without extra certificates, which take Node longer to load than most commands take to run. */
export function quickEnvironment() {
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
}

/** The data folder is the test file's own, unless `env` names another. */
function processOptions({ cwd = scratch, env }: SixthOptions) {
  if (!existsSync(cliPath)) throw new Error("sixth is not built: run `npm run build`");
  return { cwd, env: { ...quickEnvironment(), SIXTH_HOME: join(scratch, "home"), ...env } };
}

export function sixth(args: string[], options: SixthOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [cliPath, ...args], {
    ...processOptions(options),
    input: options.input ?? "",
    timeout: 100_000,
    maxBuffer: 1 << 28,
  });
  if (error && (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** For a command that keeps running. The caller ends it. */
export function startSixth(args: string[], options: SixthOptions = {}) {
  return spawn(process.execPath, [cliPath, ...args], processOptions(options));
}
