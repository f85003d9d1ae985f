/** Starts the desktop IDE, where an Electron binary can be had. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageRoot } from "../workbench/paths.ts";

const DOWNLOAD_MILLISECONDS = 5 * 60_000;
/** An Electron that fails sooner than this never showed its window. */
const START_MILLISECONDS = 10_000;

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("electron"));
  } catch {
    return undefined;
  }
}

/** The package writes `path.txt` once it has fetched its binary. */
export function installedElectron(): string | undefined {
  const folder = electronPackage();
  if (folder === undefined) return undefined;
  const note = join(folder, "path.txt");
  const binary = existsSync(note) && join(folder, "dist", readFileSync(note, "utf8").trim());
  return binary && existsSync(binary) ? binary : undefined;
}

function download(folder: string): string | undefined {
  process.stderr.write("Downloading Electron, once, for the desktop IDE (--browser skips this).\n");
  spawnSync(process.execPath, [join(folder, "install.js")], {
    stdio: "ignore",
    timeout: DOWNLOAD_MILLISECONDS,
  });
  return installedElectron();
}

/** Waits for the IDE to close. If it could not be opened, returns why. */
export async function runDesktop(root: string): Promise<string | undefined> {
  const { DISPLAY, WAYLAND_DISPLAY, CI, ELECTRON_RUN_AS_NODE: _, ...rest } = process.env;
  if (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY) return "There is no display";
  const folder = electronPackage();
  if (folder === undefined) return "The electron package is not installed";
  const binary = installedElectron() ?? (CI ? undefined : download(folder));
  if (binary === undefined) return "Electron's binary could not be downloaded";

  const started = Date.now();
  const env = { ...rest, DISPLAY, WAYLAND_DISPLAY };
  const child = spawn(binary, [packageRoot, root], { stdio: "inherit", env });
  const [status] = await once(child, "exit").catch(() => [1]);
  if (status !== 0 && Date.now() - started < START_MILLISECONDS) return "Electron did not start";
  process.exitCode = status === 0 ? 0 : 1;
  return undefined;
}
