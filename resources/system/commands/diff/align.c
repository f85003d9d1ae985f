/*
 * Finds the fewest lines to mark as changed, by Myers's method. A path through the grid of old
 * and new lines is sought from both corners at once, one change at a time, until the two meet.
 * Each half is then solved in the same way. Diagonal k holds the points where x - y is k.
 */
#include "diff.h"

#define UNREACHED (-1)

/* How many old lines the furthest path on each diagonal has passed, from either corner. */
static int *ahead, *behind;

struct grid {
	const unsigned *x, *y;	/* the first lines, as seen from one corner */
	int width, height;
	int step;		/* 1 from the start, -1 from the end */
};

/* Takes diagonal k one change further, then along the lines that are equal. */
static int extend(register const struct grid *grid, int *reach, int k, int changes)
{
	register int x = changes == 0 ? 0 : UNREACHED;
	register int y;

	if (k > -changes && k > -grid->height && reach[k - 1] != UNREACHED &&
	    reach[k - 1] < grid->width)
		x = reach[k - 1] + 1;
	if (k < changes && k < grid->width && reach[k + 1] > x && reach[k + 1] - k <= grid->height)
		x = reach[k + 1];
	for (y = x - k; x != UNREACHED && x < grid->width && y < grid->height; x++, y++)
		if (grid->x[x * grid->step] != grid->y[y * grid->step])
			break;
	return reach[k] = x;
}

/* Gives the diagonal where this round meets the other corner's last, or one past the width. */
static int advance(const struct grid *grid, int *reach, int changes, const int *other, int theirs)
{
	int k, x, opposite;

	for (k = -changes; k <= changes && k <= grid->width; k += 2) {
		if (k < -grid->height || (x = extend(grid, reach, k, changes)) == UNREACHED)
			continue;
		opposite = grid->width - grid->height - k;
		if (abs(opposite) <= theirs && ((opposite + theirs) & 1) == 0 &&
		    other[opposite] != UNREACHED && x + other[opposite] >= grid->width)
			return k;
	}
	return grid->width + 1;
}

/* Sets *x and *y to a point of a shortest path that is at neither corner. */
static void find_middle(int *x, int *y, int x_end, int y_end)
{
	struct grid forward, backward;
	int changes, k;

	forward.x = old.hash + *x;
	forward.y = new.hash + *y;
	backward.x = old.hash + x_end - 1;
	backward.y = new.hash + y_end - 1;
	forward.width = backward.width = x_end - *x;
	forward.height = backward.height = y_end - *y;
	forward.step = 1;
	backward.step = -1;
	for (changes = 0;; changes++) {
		if ((k = advance(&forward, ahead, changes, behind, changes - 1)) <= forward.width) {
			*x += ahead[k];
			*y += ahead[k] - k;
			return;
		}
		if ((k = advance(&backward, behind, changes, ahead, changes)) <= forward.width) {
			*x = x_end - behind[k];
			*y = y_end - (behind[k] - k);
			return;
		}
	}
}

static void solve(int x, int y, int x_end, int y_end)
{
	int middle_x, middle_y;

	for (; x < x_end && y < y_end && old.hash[x] == new.hash[y]; x++)
		y++;
	for (; x < x_end && y < y_end && old.hash[x_end - 1] == new.hash[y_end - 1]; x_end--)
		y_end--;
	if (x == x_end || y == y_end) {
		memset(old.changed + x, 1, x_end - x);
		memset(new.changed + y, 1, y_end - y);
		return;
	}
	middle_x = x;
	middle_y = y;
	find_middle(&middle_x, &middle_y, x_end, y_end);
	solve(x, y, middle_x, middle_y);
	solve(middle_x, middle_y, x_end, y_end);
}

/* Of several lines that would do as a partner, the first is taken. */
static void prefer_early(struct side *side)
{
	int line, first = 0;	/* the one after the last that has a partner */

	for (line = 0; line < side->count; line++) {
		if (side->changed[line])
			continue;
		while (side->hash[first] != side->hash[line])
			first++;
		side->changed[line] = 1;
		side->changed[first++] = 0;
	}
}

void align(void)
{
	/* Neither corner needs more than half of all the changes there can be. */
	int most = (old.count + new.count) / 2 + 2;

	ahead = (int *)resize(NULL, 2 * most + 1, sizeof(int)) + most;
	behind = (int *)resize(NULL, 2 * most + 1, sizeof(int)) + most;
	solve(0, 0, old.count, new.count);
	prefer_early(&old);
	prefer_early(&new);
	free(ahead - most);
	free(behind - most);
}
