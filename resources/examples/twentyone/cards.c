#include <stdio.h>
#include "cards.h"

#define DECK	52

static struct card deck[DECK];
static int left;

static char *suits[] = { "clubs", "diamonds", "hearts", "spades" };
static char *ranks[] = {
	"", "ace", "2", "3", "4", "5", "6", "7", "8", "9", "10",
	"jack", "queen", "king"
};

/* Each new card changes places with one of those so far, or with itself. */
void
shuffle()
{
	register int other;

	for (left = 0; left < DECK; left++) {
		other = (rand() >> 4) % (left + 1);
		deck[left] = deck[other];
		deck[other].suit = (enum suit)(left / 13);
		deck[other].rank = left % 13 + 1;
	}
}

void
deal(hand)
struct hand *hand;
{
	hand->cards[hand->count++] = deck[--left];
}

/* One ace counts eleven if the hand can bear it.  Two never can. */
int
worth(hand)
register struct hand *hand;
{
	register int i, rank;
	int total = 0, ace = 0;

	for (i = 0; i < hand->count; i++) {
		rank = hand->cards[i].rank;
		total += rank > 10 ? 10 : rank;
		ace |= rank == 1;
	}
	return ace && total + 10 <= LIMIT ? total + 10 : total;
}

void
show(who, hand)
char *who;
struct hand *hand;
{
	register struct card *card;

	printf("%-8s", who);
	for (card = hand->cards; card < hand->cards + hand->count; card++)
		printf("%s of %s, ", ranks[card->rank], suits[(int)card->suit]);
	printf("making %d\n", worth(hand));
}
