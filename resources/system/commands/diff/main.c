/* diff: says which lines must change to turn one file into another. */
#include "diff.h"

#define GROWTH 128

const char synopsis[] = "diff [-] file1 file2";

struct side old, new;

static void load(struct side *side, const char *name)
{
	register const char *next, *end;
	register unsigned hash;

	side->file = must_open(name);
	while (read_line(side->file, &side->line)) {
		if (side->count % GROWTH == 0)
			side->hash = resize(side->hash, side->count + GROWTH, sizeof hash);
		next = side->line.text;
		for (hash = 0, end = next + side->line.length; next < end; next++)
			hash = hash * 251 + *next;
		side->hash[side->count++] = hash;
	}
	side->next = side->count;
	side->changed = memset(resize(NULL, side->count + 1, 1), 0, side->count + 1);
}

static const struct line *fetch(struct side *side, int wanted)
{
	if (wanted < side->next) {
		if (fseek(side->file, 0L, SEEK_SET) != 0)
			quit(NULL, "a pipe cannot be compared");
		side->next = 0;
	}
	for (; side->next <= wanted; side->next++)
		read_line(side->file, &side->line);
	return &side->line;
}

/* Lines were paired by their hashes, which different lines may share. */
static void confirm_pairs(void)
{
	const struct line *a, *b;
	int x = 0, y = 0;

	while (x < old.count && y < new.count) {
		if (old.changed[x])
			x++;
		else if (new.changed[y])
			y++;
		else {
			a = fetch(&old, x);
			b = fetch(&new, y);
			if (!same(a->text, b->text))
				old.changed[x] = new.changed[y] = 1;
			x++;
			y++;
		}
	}
}

/* An empty range is known by the line before it. */
static void print_range(int start, int end)
{
	if (start + 1 < end)
		printf("%d,", start + 1);
	printf("%d", end);
}

static void print_lines(struct side *side, int start, int end, const char *flag)
{
	for (; start < end; start++)
		printf("%s%s\n", flag, fetch(side, start)->text);
}

static void print_change(int x, int x_end, int y, int y_end, int for_ed)
{
	print_range(x, x_end);
	putchar(x == x_end ? 'a' : y == y_end ? 'd' : 'c');
	if (!for_ed)
		print_range(y, y_end);
	putchar('\n');
	if (!for_ed)
		print_lines(&old, x, x_end, "* ");
	if (!for_ed && x < x_end && y < y_end)
		puts("---");
	print_lines(&new, y, y_end, for_ed ? "" : ". ");
	if (for_ed && y < y_end)
		puts(".");
}

static int run_after(const struct side *side, int at)
{
	while (side->changed[at])
		at++;
	return at;
}

static int run_before(const struct side *side, int at)
{
	while (at > 0 && side->changed[at - 1])
		at--;
	return at;
}

/* A script for ed goes backwards, so that no change disturbs the numbers of the next. */
static int print_changes(int for_ed)
{
	int x = for_ed ? old.count : 0, y = for_ed ? new.count : 0;
	int x_start, y_start, x_end, y_end, differ = 0;

	while (x >= 0 && x <= old.count) {
		x_start = run_before(&old, x);
		y_start = run_before(&new, y);
		x_end = run_after(&old, x);
		y_end = run_after(&new, y);
		if (x_start < x_end || y_start < y_end) {
			print_change(x_start, x_end, y_start, y_end, for_ed);
			differ = 1;
		}
		x = for_ed ? x_start - 1 : x_end + 1;
		y = for_ed ? y_start - 1 : y_end + 1;
	}
	return differ;
}

int main(int argc, char **argv)
{
	int for_ed = argc == 4 && (same(argv[1], "-") || same(argv[1], "-e")), differ;

	if (argc != 3 + for_ed)
		usage();
	load(&old, argv[argc - 2]);
	load(&new, argv[argc - 1]);
	align();
	confirm_pairs();
	differ = print_changes(for_ed);
	return finish() ? 2 : differ;
}
