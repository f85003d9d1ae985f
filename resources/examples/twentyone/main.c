/*
 * Twenty-one, against a dealer who stands on 17.
 *
 * This is the C of 1979: it has enum, void and structure assignment, and
 * no prototypes yet.  The purse is kept in a file, which is still there at
 * the next Run.
 */
#include <stdio.h>
#include "cards.h"

#define PURSE	"purse"
#define START	100
#define STAKE	10
#define STANDS	17

long	time();

/* The end of input is a no. */
static int
yes(question)
char *question;
{
	char line[80];

	for (;;) {
		printf("%s (y or n) ", question);
		fflush(stdout);
		if (fgets(line, sizeof line, stdin) == NULL || line[0] == 'n')
			return 0;
		if (line[0] == 'y')
			return 1;
	}
}

/* Plays one hand, and returns what the player won. */
static int
play()
{
	struct hand player, dealer;

	shuffle();
	player.count = dealer.count = 0;
	deal(&dealer);
	deal(&player);
	show("Dealer:", &dealer);
	do {
		deal(&player);
		show("You:", &player);
	} while (worth(&player) < LIMIT && yes("Another card?"));
	if (worth(&player) > LIMIT)
		return -STAKE;

	while (worth(&dealer) < STANDS)
		deal(&dealer);
	show("Dealer:", &dealer);
	if (worth(&dealer) > LIMIT || worth(&player) > worth(&dealer))
		return STAKE;
	return worth(&player) == worth(&dealer) ? 0 : -STAKE;
}

static int
recall()
{
	FILE *file;
	int purse = 0;

	if ((file = fopen(PURSE, "r")) != NULL) {
		fscanf(file, "%d", &purse);
		fclose(file);
	}
	return purse >= STAKE ? purse : START;
}

static void
record(purse)
{
	FILE *file;

	if ((file = fopen(PURSE, "w")) != NULL) {
		fprintf(file, "%d\n", purse);
		fclose(file);
	}
}

main()
{
	int purse = recall(), won;

	srand((unsigned)time((long *)0));
	printf("Twenty-one, at $%d a hand.  You have $%d.\n", STAKE, purse);
	do {
		putchar('\n');
		won = play();
		record(purse += won);
		printf("%s  You have $%d.\n",
		    won > 0 ? "You win." : won < 0 ? "You lose." : "A tie.", purse);
	} while (purse >= STAKE && yes("Play again?"));
	putchar('\n');
	return 0;
}
