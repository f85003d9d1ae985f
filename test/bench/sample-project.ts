/** Ordinary 1975 C in any amount, for the benchmarks of builds. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LINES_EACH = 20;

/** No two are alike, so that no cache of contents can help. */
function functionOf(file: number, index: number) {
  return `/* Sums the marked items, and counts the rest. */
f${file.toString(36)}_${index.toString(36)}(items, count)
int *items;
{
	register i;
	int sum, rest;

	sum = rest = 0;
	for (i = 0; i < count; i++) {
		if (items[i] & ${index + 1})
			sum =+ items[i] * ${file + 3};
		else
			rest++;
	}
	while (sum > 1000)
		sum =- rest + 1;
	return (sum);
}


`;
}

export function functions(file: number, lines: number) {
  return Array.from({ length: lines / LINES_EACH }, (_, index) => functionOf(file, index)).join("");
}

export function writeProject(folder: string, files: Record<string, string>) {
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
}
