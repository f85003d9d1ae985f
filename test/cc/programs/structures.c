#include "check.h"

struct odd { char a, b, c; };
struct pair { int x, y; };
struct big { long id; char name[9]; double weight; int tail[12]; };
union view { long whole; int half[2]; unsigned char byte[4]; };
struct flags { unsigned low : 1, mid : 7; int sign : 4; unsigned top : 4, next : 16; };

static struct pair swap(struct pair p) { int t = p.x; p.x = p.y; p.y = t; return p; }
static struct odd turn(struct odd o, int by) { o.a += by; o.c -= by; return o; }
static struct big grow(int before, struct big b, int after) { b.tail[11] += before - after; return b; }
static int dot(struct pair a, struct pair b) { return a.x * b.x + a.y * b.y; }

static struct pair fib(int n)
{
	struct pair p = { 0, 1 };

	if (n > 0) {
		p = swap(fib(n - 1));
		p.y += p.x;
	}
	return p;
}

int main(void)
{
	struct pair p = { 3, 4 }, q, row[3], *at = row;
	struct odd odds[3] = { { 1, 2, 3 }, { 4, 5, 6 } };
	struct big b = { 100000L, "eight ch", 2.5 }, c;
	struct flags f = { 0 }, *fp = &f;
	union view v;
	int i = 0;

	q = swap(p);
	CHECK(q.x == 4 && q.y == 3 && p.x == 3);
	CHECK(dot(swap(p), swap(q)) == 24);
	CHECK(swap(swap(p)).y == 4);
	CHECK(fib(10).x == 55);
	*at++ = *(row + 2) = row[1] = q;
	CHECK(at == row + 1 && row[0].x == 4 && row[2].y == 3);
	row[i++] = q.x > 5 ? q : p;
	CHECK(i == 1 && row[0].x == 3);
	odds[2] = turn(odds[1], 2);
	CHECK(odds[2].a == 6 && odds[2].b == 5 && odds[2].c == 4 && odds[1].a == 4);
	c = grow(9, grow(5, b, 1), 2);
	CHECK(c.tail[11] == 11 && b.tail[11] == 0);
	CHECK(c.id == 100000L && c.name[7] == 'h' && c.weight == 2.5);
	CHECK((i ? c : b).tail[11] == 11);
	v.whole = 0x01020304;
	CHECK(v.half[0] == 0x102 && v.byte[0] == 2 && v.byte[3] == 3);

	CHECK((fp->mid = 200) == 72);
	CHECK((fp->sign = 9) == -7);
	CHECK(fp->sign-- == -7 && fp->sign-- == -8 && f.sign == 7);
	CHECK(++fp->low == 1 && ++fp->low == 0);
	CHECK((f.top -= 1) == 15 && f.mid == 72 && f.sign == 7);
	f.next = -1;
	CHECK(f.next > 0x7fff && f.top - 16 < 0);
	CHECK((f.mid *= 2.5) == 52);
	return DONE;
}
