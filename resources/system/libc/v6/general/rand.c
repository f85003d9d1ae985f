/* The multiplier and increment are those that V6's sequences show. */
#define MULTIPLIER 13077U
#define INCREMENT  6925U

extern unsigned __seed;

int rand(void)
{
	return (__seed = __seed * MULTIPLIER + INCREMENT) & 077777;
}
