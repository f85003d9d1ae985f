/** Tests of whole tasks in the IDE. Each fails if the page reports an error. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, expect } from "vitest";
import { launchChromium, openDesktop } from "../support/desktop.ts";
import type { DesktopOptions } from "../support/desktop.ts";
import { testWith } from "../support/outside.ts";
import { folderWith } from "../support/sixth.ts";
import { chromiumPath, drive, PATIENCE_MS } from "./driver.ts";
import type { Ide } from "./driver.ts";
import { openServed } from "./served.ts";
import type { ServedOptions } from "./served.ts";

let launched: Promise<Browser> | undefined;

afterAll(async () => (await launched)?.close());

export const testInChromium = testWith("Chromium", chromiumPath);

export function sharedBrowser() {
  return (launched ??= launchChromium(chromiumPath!));
}

interface Project {
  folder: string;
  /** A file's text, as it now is on disk. */
  onDisk: (path: string) => string;
}

/** With no blinking cursors to draw, Chromium takes far less of the processor. */
const quiet = { reducedMotion: "reduce", viewport: { width: 1200, height: 760 } } as const;

type Files = Parameters<typeof folderWith>[0];

async function perform<Host extends { page: Page; errors: string[]; close(): Promise<void> }>(
  title: string,
  folder: string,
  host: Host,
  task: (ide: Host & Ide & Project) => Promise<void>,
) {
  try {
    const onDisk = (path: string) => readFileSync(join(folder, path), "latin1");
    await task({ ...host, ...(await drive(host.page)), folder, onDisk });
    expect(host.errors).toEqual([]);
  } catch (error) {
    // SIXTH_SHOTS names a folder for pictures of what went wrong.
    const shots = process.env.SIXTH_SHOTS;
    if (shots)
      await host.page.screenshot({ path: join(shots, `${title.replace(/\W+/g, "-")}.png`) });
    throw error;
  } finally {
    await host.close();
  }
}

/**
 * A task in the desktop application: the built main, preload and renderer. It opens a project
 * called "work" that holds `files`, or the first example if there are none.
 */
export function ideTest(
  title: string,
  { files, ...options }: DesktopOptions & { files?: Files },
  task: (ide: Awaited<ReturnType<typeof openDesktop>> & Ide & Project) => Promise<void>,
) {
  const run = async () => {
    const folder = files ? folderWith(files) : "";
    await perform(
      title,
      folder,
      await openDesktop(await sharedBrowser(), { ...quiet, folder, ...options }),
      task,
    );
  };
  testInChromium(title, run, 10 * PATIENCE_MS);
}

/** The same in a browser's tab, under `sixth serve`. */
export function servedTest(
  title: string,
  { files, ...options }: ServedOptions & { files?: Files },
  task: (ide: Awaited<ReturnType<typeof openServed>> & Ide & Project) => Promise<void>,
) {
  const run = async () => {
    const folder = files ? folderWith(files) : "";
    await perform(
      title,
      folder,
      await openServed(await sharedBrowser(), { ...quiet, folder, ...options }),
      task,
    );
  };
  testInChromium(title, run, 10 * PATIENCE_MS);
}

/** `expect`, tried again until it holds. */
export function eventually<Value>(read: () => Value | Promise<Value>) {
  return expect.poll(read, { timeout: PATIENCE_MS });
}

export function textOf(locator: Locator) {
  return eventually(async () => (await locator.innerText()).replaceAll("\u00a0", " "));
}

/** The file that pressing a button downloads. */
export async function downloaded(ide: Ide, button: string) {
  const [download] = await Promise.all([
    ide.page.waitForEvent("download"),
    ide.button(button).click(),
  ]);
  return readFileSync(await download.path());
}
