/*
 * crack [file]
 *
 * Undoes `rotate' without being told by how much: it tries every shift, and
 * keeps the one whose letters look most like English.
 */
#include <stdio.h>
#include <stdlib.h>
#include "caesar.h"

/* Roughly how many of a thousand letters of English are a, b, c, ... */
static const int english[LETTERS] = {
	82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24,
	67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2, 20, 1
};

static char text[8192];

static long likeness(size_t length, int by)
{
	long score = 0;
	size_t at;

	for (at = 0; at < length; at++) {
		int letter = place(shift(text[at], -by));

		if (letter >= 0)
			score += english[letter];
	}
	return score;
}

int main(int argc, char *argv[])
{
	FILE *input = argc > 1 ? fopen(argv[1], "r") : stdin;
	size_t length, at;
	long best = -1;
	int by, key = 0;

	if (input == NULL) {
		perror(argv[1]);
		return EXIT_FAILURE;
	}
	length = fread(text, 1, sizeof text, input);
	for (by = 0; by < LETTERS; by++) {
		long score = likeness(length, by);

		if (score > best) {
			best = score;
			key = by;
		}
	}
	printf("Rotated by %d:\n", key);
	for (at = 0; at < length; at++)
		putchar(shift(text[at], -key));
	return EXIT_SUCCESS;
}
