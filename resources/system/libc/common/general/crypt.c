#define LENGTH 8
#define ROUNDS 64

static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/* Stirs the key's first eight characters into eight words. It is not V6's cipher, nor safe. */
char *crypt(const char *key)
{
	static char result[LENGTH + 1];
	unsigned state[LENGTH], carried = 0;
	int i, round;

	for (i = 0; i < LENGTH; i++)
		state[i] = *key ? *key++ : 0;
	for (round = 0; round < ROUNDS; round++)
		for (i = 0; i < LENGTH; i++) {
			carried = (carried ^ state[i]) * 40503U + round + 1;
			state[i] += carried ^= carried >> 7;
		}
	for (i = 0; i < LENGTH; i++)
		result[i] = alphabet[state[i] % (sizeof alphabet - 1)];
	return result;
}
