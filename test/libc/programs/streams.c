/* The streams of <stdio.h>. */
#include <errno.h>
#include "check.h"

static char line[BUFSIZ];

static long size_of(const char *name)
{
	FILE *file = fopen(name, "rb");
	long size = fseek(file, 0L, SEEK_END) == 0 ? ftell(file) : -1;

	fclose(file);
	return size;
}

static void test_modes(void)
{
	FILE *file = fopen("f", "w");
	int n;

	CHECK(fprintf(file, "%s\n", "one") == 4 && fputs("two", file) >= 0 &&
	    putc('\n', file) == '\n');
	CHECK(getc(file) == EOF && ferror(file) && (clearerr(file), !ferror(file)));
	CHECK(ftell(file) == 8 && fclose(file) == 0);
	file = fopen("f", "a");
	CHECK(ftell(file) == 8 && fseek(file, 0L, SEEK_SET) == 0 && putc('3', file) == '3');
	CHECK(ftell(file) == 9 && fclose(file) == 0);
	file = fopen("f", "a+");
	CHECK(fputs("3 x", file) >= 0 && ftell(file) == 12);
	rewind(file);
	SAME(fgets(line, 3, file), "on");
	SAME(fgets(line, 80, file), "e\n");
	CHECK(fscanf(file, "%*s%d", &n) == 1 && n == 33 && fgetc(file) == ' ');
	CHECK(ungetc('!', file) == '!' && ftell(file) == 10 && getc(file) == '!');
	SAME(fgets(line, 80, file), "x");
	CHECK(feof(file) && fgets(line, 80, file) == NULL && ungetc('y', file) == 'y' &&
	    !feof(file));
	CHECK(freopen("f", "r+", file) == file && fseek(file, 4L, SEEK_SET) == 0);
	CHECK(fputc('T', file) == 'T' && fseek(file, -1L, SEEK_CUR) == 0);
	SAME(fgets(line, 80, file), "Two\n");
	fclose(file);
	CHECK(rename("f", "g") == 0 && fopen("f", "r") == NULL && errno == ENOENT);
	CHECK(remove("g") == 0 && remove("g") != 0);
}

static void test_large_file(void)
{
	FILE *file = tmpfile();
	fpos_t place;
	long n, got[3];

	for (n = 0; n < 20000; n++)
		fwrite(&n, sizeof n, 1, file);
	CHECK(fseek(file, 17000L * sizeof n, SEEK_SET) == 0 && fgetpos(file, &place) == 0);
	CHECK(fread(got, sizeof n, 3, file) == 3 && got[2] == 17002);
	CHECK(fseek(file, -(long)sizeof n - 1, SEEK_END) == 0 &&
	    fread(got, sizeof n, 3, file) == 1);
	CHECK(fsetpos(file, &place) == 0 && fread(got, sizeof n, 1, file) == 1 && got[0] == 17000);
	fclose(file);
}

static void test_buffering(void)
{
	char name[L_tmpnam];
	FILE *file = fopen(tmpnam(name), "w");

	CHECK(strcmp(tmpnam(NULL), name) != 0);
	CHECK(fputs("a\n", file) >= 0 && size_of(name) == 0 && !fflush(NULL) && size_of(name) == 2);
	CHECK(setvbuf(freopen(name, "w", file), NULL, _IOLBF, 80) == 0);
	CHECK(fputs("a", file) >= 0 && size_of(name) == 0 && putc('\n', file) &&
	    size_of(name) == 2);
	setbuf(freopen(name, "w", file), NULL);
	CHECK(putc('a', file) && size_of(name) == 1);
	fclose(file);
	remove(name);
}

int main(void)
{
	test_modes();
	test_large_file();
	test_buffering();
	DONE;
}
