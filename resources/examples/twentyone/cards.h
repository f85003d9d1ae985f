/* A deck of cards, and hands dealt from it. */

enum suit { CLUBS, DIAMONDS, HEARTS, SPADES };

struct card {
	enum suit suit;
	int	rank;		/* 1 is the ace and 13 the king */
};

#define LIMIT	21
#define MOST	12		/* no hand from one deck gets longer */

struct hand {
	int	count;
	struct card cards[MOST];
};

void	shuffle(), deal(), show();
int	worth();
