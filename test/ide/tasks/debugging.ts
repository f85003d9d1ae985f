import { eventually, ideTest, photograph, textOf } from "../ide.ts";

const squares = `struct { int last; int count; } seen;

square(n)
{
	seen.last = n;
	return (n * n);
}

main()
{
	int i, sum;

	sum = 0;
	for (i = 1; i <= 10; i++)
		sum =+ square(i);
	printf("sum %d\\n", sum);
	if (sum < 0)
		printf("never\\n");
	return (0);
}
`;

ideTest(
  "a run is stopped on a condition, stepped both ways, inspected and changed",
  { files: { "main.c": squares } },
  async (ide) => {
    const { page, keys } = ide;
    const at = (place: string) =>
      eventually(() => ide.row("Call stack", /./).first().getAttribute("aria-label")).toBe(place);
    const step = async (key: string, place: string) => {
      await textOf(ide.button("Continue")).toBe("Continue");
      await keys.press(key);
      await at(place);
    };
    await ide.goTo("main.c", 15);
    await keys.press("Shift+F9");
    await ide.dialog.getByRole("textbox", { name: "Condition" }).fill("i == 4");
    await keys.press("Enter");
    await ide.focused("main.c");
    await keys.press("F5");
    await at("main main.c:15");
    await ide.row("Variables", "sum = 14").waitFor();
    await eventually(() => ide.line("main.c", "sum =+").getAttribute("data-note")).toContain("14");
    await page.mouse.move(...(await ide.placeOf("main.c", "sum =+", "i")));
    await textOf(page.locator(".value-tooltip")).toBe("i = 4");

    await ide.button("Add Watch").click();
    await keys.type("seen.last * 3\n");
    await ide.row("Watch", "seen.last * 3 = 9").waitFor();
    await step("F11", "square main.c:5");
    await step("F10", "square main.c:6");
    await ide.row("Watch", "seen.last * 3 = 12").waitFor();
    await step("Alt+F10", "square main.c:5");
    await ide.row("Watch", "seen.last * 3 = 9").waitFor();
    await step("Shift+F11", "main main.c:15");

    await ide.goTo("main.c", 16);
    await step("ControlOrMeta+F10", "main main.c:16");
    await page.getByRole("combobox", { name: "Radix" }).selectOption("octal");
    await ide.row("Variables", "sum = 0601").waitFor();
    await page.getByRole("combobox", { name: "Radix" }).selectOption("decimal");
    await ide.row("Variables", /^seen/).click();
    await ide.fromMenu(ide.row("Variables", "last = 10"), "Go to Last Write");
    await at("square main.c:5");
    await ide.row("Variables", "n = 10").waitFor();
    await step("Alt+F5", "main main.c:15");

    await ide.row("Variables", "sum = 14").dblclick();
    await page.getByRole("textbox", { name: "New value of sum" }).fill("1014");
    await keys.press("Enter");
    await ide.row("Variables", "sum = 1014").waitFor();
    await ide.reload();
    await ide.row("Variables", "sum = 1014").waitFor();
    await ide.button("Continue").click();
    await textOf(ide.screen).toContain("sum 1385");

    await textOf(ide.state).toBe("Exited with status 0");
    await ide.command("Toggle Profile in the Gutter");
    await ide.goTo("main.c", 18);
    await eventually(() => ide.panel("editor").getByTitle("Never ran").count()).toBe(1);
  },
);

const crash = `int total;

add(n)
{
	total =+ n;
}

main()
{
	int *p;

	add(1);
	add(2);
	p = 01235;
	return (*p);
}
`;

ideTest(
  "breakpoints of each kind stop a program that is edited as it runs, until it crashes",
  { files: { "main.c": crash } },
  async (ide) => {
    const { page, keys } = ide;
    const stoppedAt = (text: string) =>
      textOf(ide.editor("main.c").locator(".line-stopped")).toContain(text);
    await ide.goTo("main.c", 5);
    await keys.press("Shift+F9");
    await ide.dialog.getByRole("textbox", { name: "Log message" }).fill("adding {n}");
    await keys.press("Enter");
    await ide.command("Add Breakpoint or Watchpoint");
    await ide.dialog.getByRole("textbox", { name: "Function" }).fill("main");
    await keys.press("Enter");
    await ide.button("Run").click();
    await stoppedAt("add(1)");

    await ide.fromMenu(ide.row("Variables", "total = 0"), "Stop When Written");
    await ide.row("Breakpoints", "total is written").waitFor();
    await ide.button("Continue").click();
    await ide.row("Variables", "total = 1").waitFor();
    await ide.fromMenu(ide.row("Breakpoints", "total is written"), "Remove");

    await ide.goTo("main.c", 1);
    await keys.type("\n\n");
    await ide.panel("editor").getByText("built from an earlier text").waitFor();
    await ide.clickGutter("main.c", "p = 01235");
    await ide.button("Continue").click();
    await stoppedAt("p = 01235");
    await ide.row("Call stack", "main main.c:16").waitFor();
    await textOf(page.getByRole("group", { name: "Log" })).toMatch(/adding 1\s+adding 2/);

    await ide.button("Continue").click();
    await textOf(ide.panel("editor").getByRole("alert")).toMatch(/odd address 0*1235/);
    await textOf(ide.editor("main.c").locator(".line-crashed")).toContain("return (*p);");
    await ide.button("Step Back", ide.panel("editor")).click();
    await ide.editor("main.c").locator(".line-stopped").waitFor();
  },
);

const troubled = `int level, zero;

caught()
{
}

main()
{
	int n;

	level = 3;
	n = level;
	n =/ zero;
	signal(2, caught);
	write(1, "?", 1); read(0, &n, 1);
	return (0);
}
`;

ideTest(
  "a run stops when a variable is read, at a division by zero and at a signal",
  { files: { "main.c": troubled } },
  async (ide) => {
    const stopsFor = async (reason: RegExp, line: number, provoke?: () => Promise<void>) => {
      await ide.button("Continue").click();
      await provoke?.();
      await textOf(ide.panel("debugger").getByRole("status")).toMatch(reason);
      await ide.row("Call stack", `main main.c:${line}`).waitFor();
      await photograph(ide.page, `stop at line ${line}`);
    };
    await ide.clickGutter("main.c", "level = 3");
    await ide.button("Run").click();
    await ide.fromMenu(ide.row("Variables", "level = 0"), "Stop When Read");
    await ide.row("Breakpoints", "level is read").waitFor();
    for (const name of ["Division by zero", "A signal"]) {
      await ide.page.getByRole("checkbox", { name }).check();
    }
    // The stop comes after the instruction that read it, which ends line 12.
    await stopsFor(/^level was read/, 13);
    await stopsFor(/zero/i, 13);
    await stopsFor(/signal 2|interrupt/i, 15, async () => {
      await textOf(ide.screen).toContain("?");
      await ide.panel("console").click();
      await ide.keys.press("Control+C");
    });
    await ide.button("Continue").click();
    await textOf(ide.state).toBe("Exited with status 0");
  },
);
