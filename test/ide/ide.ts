/** Tests of whole tasks in the IDE. Each fails if the page reports an error. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Locator } from "playwright-core";
import { afterAll, expect } from "vitest";
import { launchChromium } from "../support/desktop.ts";
import type { DesktopOptions } from "../support/desktop.ts";
import { findProgram, testWith } from "../support/outside.ts";
import { folderWith } from "../support/sixth.ts";
import { openIde, PATIENCE_MS } from "./driver.ts";
import type { Ide } from "./driver.ts";

const chromiumPath = findProgram("chromium", "chromium-browser", "google-chrome");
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

/** Opens a project called "work" that holds `files`, or the first example if there are none. */
export function ideTest(
  title: string,
  { files, ...options }: DesktopOptions & { files?: Parameters<typeof folderWith>[0] },
  task: (ide: Ide & Project) => Promise<void>,
) {
  testInChromium(
    title,
    async () => {
      const folder = files ? folderWith(files) : "";
      const ide = await openIde(await sharedBrowser(), { folder, ...options });
      try {
        await task({
          ...ide,
          folder,
          onDisk: (path) => readFileSync(join(folder, path), "latin1"),
        });
        expect(ide.errors).toEqual([]);
      } catch (error) {
        // SIXTH_SHOTS names a folder for pictures of what went wrong.
        const shots = process.env.SIXTH_SHOTS;
        if (shots)
          await ide.page.screenshot({ path: join(shots, `${title.replace(/\W+/g, "-")}.png`) });
        throw error;
      } finally {
        await ide.close();
      }
    },
    5 * PATIENCE_MS,
  );
}

/** `expect`, tried again until it holds. */
export function eventually<Value>(read: () => Value | Promise<Value>) {
  return expect.poll(read, { timeout: PATIENCE_MS });
}

export function textOf(locator: Locator) {
  return eventually(async () => (await locator.innerText()).replaceAll("\u00a0", " "));
}
