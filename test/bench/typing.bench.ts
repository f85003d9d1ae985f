/**
 * Typing stays smooth while the machine runs flat out: the time from a key to the frame that shows
 * it, in a 2,000-line file in Chromium, beside the same with the machine off.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumPath, drive } from "../ide/driver.ts";
import { openServed } from "../ide/served.ts";
import { launchChromium } from "../support/desktop.ts";
import { checkOutput, median, report, ROUNDS, scratch, skip } from "./measure.ts";

const TYPED = "the quick brown fox jumps over it ";
const KEY_INTERVAL_MS = 60;

const functions = Array.from(
  { length: 398 },
  (_, n) => `f${n}(a)\n{\n\treturn (a + ${n});\n}\n\n`,
).join("");
const source = `/*  */
main()
{
	int n, loud;

	printf("loud?\\n");
	loud = getchar() == 'y';
	for (n = 0; ; n++)
		if (loud) write(1, "a line of a flood that never ends\\n", 34);
}
${functions}`;

/** Runs in the page. A key's delay ends once the frame after it has been drawn. */
const TIME_KEYS = `addEventListener("keydown", ({ timeStamp }) => {
  requestAnimationFrame(() => setTimeout(() => window.delays?.push(performance.now() - timeStamp)));
}, { capture: true })`;

async function measure(browserPath: string) {
  const folder = join(scratch, "typing");
  mkdirSync(folder);
  writeFileSync(join(folder, "main.c"), source);
  const browser = await launchChromium(browserPath);
  const served = await openServed(browser, { folder });
  try {
    const ide = await drive(served.page);
    const { page, keys } = ide;
    await page.evaluate(TIME_KEYS);

    const typeInComment = async () => {
      await ide.goTo("main.c", 1, 4);
      await page.evaluate("window.delays = []");
      await keys.type(TYPED, { delay: KEY_INTERVAL_MS });
      const delays = await page.evaluate<number[]>("window.delays");
      checkOutput("typing", await ide.line("main.c", "/*").innerText(), `/* ${TYPED} */`);
      for (let key = 0; key < TYPED.length; key++) await keys.press("Backspace");
      return delays;
    };
    const whileRunning = async (answer: string) => {
      await keys.press("F5");
      await ide.state.getByText("Running").waitFor();
      await ide.screen.getByText("loud?").waitFor();
      await keys.type(`${answer}\n`);
      await page.getByText(/ MIPS$/).waitFor();
      const delays = await typeInComment();
      checkOutput("the machine", await ide.state.innerText(), "Running");
      await keys.press("Shift+F5");
      await ide.state.getByText("Ready").waitFor();
      return delays;
    };

    const rounds = [];
    while (rounds.length < ROUNDS)
      rounds.push({
        off: await typeInComment(),
        computing: await whileRunning("n"),
        printing: await whileRunning("y"),
      });
    report(
      "key to frame, machine off",
      rounds.map(({ off }) => median(off)),
      { unit: "ms" },
    );
    for (const job of ["computing", "printing"] as const) {
      const samples = rounds.map((round) => median(round[job]) / median(round.off));
      report(`key to frame, machine ${job} flat out / off`, samples, { atMost: 2 });
      report(
        `slowest key, machine ${job}`,
        rounds.map((round) => Math.max(...round[job])),
        { unit: "ms" },
      );
    }
  } finally {
    await served.close();
    await browser.close();
  }
}

if (chromiumPath) await measure(chromiumPath);
else skip("typing", "Chromium is not installed");
