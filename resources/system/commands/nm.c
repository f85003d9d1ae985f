/* nm: lists an object file's symbols. */
#include "object.h"

const char synopsis[] = "nm [-cnrupg] [file ...]";

static int letter_of(const struct nlist *symbol)
{
	int type = symbol->n_type & N_TYPE;
	int letter = type == N_FN ? 'f' : type <= N_BSS ? "uatdb"[type] : 'a';

	if (type == N_UNDF && symbol->n_value != 0)
		letter = 'c';
	return symbol->n_type & N_EXT ? letter - 'a' + 'A' : letter;
}

static int is_undefined(const struct nlist *symbol)
{
	return (symbol->n_type & N_TYPE) == N_UNDF && symbol->n_value == 0;
}

static int is_wanted(const struct nlist *symbol)
{
	return (!chosen['c'] || symbol->n_name[0] == '_') &&
	    (!chosen['g'] || (symbol->n_type & N_EXT)) && (!chosen['u'] || is_undefined(symbol));
}

static int compare(const void *one, const void *other)
{
	const struct nlist *a = one, *b = other;
	int order = strncmp(a->n_name, b->n_name, sizeof a->n_name);

	if (chosen['n'] && a->n_value != b->n_value)
		order = a->n_value < b->n_value ? -1 : 1;
	return chosen['r'] ? -order : order;
}

static void print(const struct nlist *symbol)
{
	if (!chosen['u']) {
		printf(is_undefined(symbol) ? "      " : "%06o", symbol->n_value);
		printf("%c ", letter_of(symbol));
	}
	printf("%.*s\n", (int)sizeof symbol->n_name - chosen['c'], symbol->n_name + chosen['c']);
}

static void list(const char *name)
{
	struct exec header;
	struct nlist *symbols;
	FILE *file = open_object(name, &header);
	unsigned left, count = 0, n;

	if (file == NULL)
		return;
	if ((left = header.a_syms / sizeof *symbols) == 0)
		complain(name, "no name list");
	symbols = resize(NULL, left, sizeof *symbols);
	fseek(file, sizeof header + PROGRAM_SIZE(header) * (header.a_flag ? 1 : 2), SEEK_SET);
	for (; left > 0 && fread(&symbols[count], sizeof *symbols, 1, file) == 1; left--)
		count += is_wanted(&symbols[count]);
	if (left > 0)
		complain(name, "cut short");
	if (!chosen['p'])
		qsort(symbols, count, sizeof *symbols, compare);
	for (n = 0; n < count; n++)
		print(&symbols[n]);
	free(symbols);
	close_input(file);
}

int main(int argc, char **argv)
{
	char **names = take_options(argv, "cgnpru"), **name;

	if (*names == NULL)
		list("a.out");
	for (name = names; *name != NULL; name++) {
		if (names[1] != NULL)
			printf("\n%s:\n", *name);
		list(*name);
	}
	return finish();
}
