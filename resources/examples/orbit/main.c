/*
 * Follows a comet once round the sun by Newton's law alone, draws its path,
 * and compares the time that it took with what Kepler's third law foretells.
 *
 * Distances are in astronomical units and times in years.  A double is DEC's
 * D format: its 56 bits of fraction are three more than today's machines have.
 */
#include <math.h>
#include <stdio.h>
#include <string.h>

#define PI	3.14159265358979324
#define GM	(4 * PI * PI)		/* the sun's pull, in these units */
#define NEAREST	0.5
#define FARTHEST 3.5
#define STEP	0.0005

#define ROWS	19
#define COLUMNS	64
#define SCALE	14			/* columns to the unit; a row is twice as tall */

typedef struct {
	double x, y;
} Vector;

static char sky[ROWS][COLUMNS + 1];

static void plot(Vector at, char mark)
{
	int column = (int)floor(COLUMNS - 10 + at.x * SCALE + 0.5);
	int row = (int)floor(ROWS / 2 - at.y * SCALE / 2 + 0.5);

	if (row >= 0 && row < ROWS && column >= 0 && column < COLUMNS && sky[row][column] != 'o')
		sky[row][column] = mark;
}

/* a + k b */
static Vector advance(Vector a, double k, Vector b)
{
	a.x += k * b.x;
	a.y += k * b.y;
	return a;
}

/* The velocity after the sun has pulled for half a step. */
static Vector kick(Vector velocity, Vector at)
{
	double r = sqrt(at.x * at.x + at.y * at.y);

	return advance(velocity, -GM / (r * r * r) * STEP / 2, at);
}

/* Kick, drift, kick: this order keeps the energy from creeping.  Returns the period. */
static double fly(Vector at, Vector velocity)
{
	int steps;

	for (steps = 0; ; steps++) {
		Vector before = at;

		plot(at, steps % 200 == 0 ? 'o' : '.');
		velocity = kick(velocity, at);
		at = advance(at, STEP, velocity);
		velocity = kick(velocity, at);
		if (before.y < 0 && at.y >= 0)
			return (steps + before.y / (before.y - at.y)) * STEP;
	}
}

int main(void)
{
	static const Vector sun = { 0, 0 };
	const double axis = (NEAREST + FARTHEST) / 2;
	Vector start = { NEAREST, 0 }, velocity = { 0, 0 };
	double period;
	int row;

	for (row = 0; row < ROWS; row++)
		memset(sky[row], ' ', COLUMNS);
	velocity.y = sqrt(GM * (2 / NEAREST - 1 / axis));
	period = fly(start, velocity);
	plot(sun, '*');

	for (row = 0; row < ROWS; row++)
		puts(sky[row]);
	puts("From one o to the next is a tenth of a year.");
	printf("Newton: %.4f years\n", period);
	printf("Kepler: %.4f years\n", pow(axis, 1.5));
	return 0;
}
