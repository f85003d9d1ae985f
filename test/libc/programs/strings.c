/* <string.h>, <strings.h> and <ctype.h>. */
#include <ctype.h>
#include <errno.h>
#include <strings.h>
#include "check.h"

static int count(int (*test)(int))
{
	int c, found = 0;

	for (c = -1; c < 256; c++)
		found += test(c) != 0;
	return found;
}

int main(void)
{
	char s[16], *text = "hello world";

	SAME(strcat(strcpy(s, "ab"), "cd"), "abcd");
	SAME(strncat(s, "efgh", 2), "abcdef");
	CHECK(strncpy(s, "x", 3) == s && s[2] == 0 && s[3] == 'd');
	CHECK(strncpy(s, "wxyz", 2)[1] == 'x' && s[2] == 0);
	CHECK(strlen("") == 0 && strlen(text) == 11);
	CHECK(strcmp("a", "b") < 0 && strcmp("ab", "a") > 0 && strcmp("\200", "a") > 0);
	CHECK(strncmp("abc", "abd", 2) == 0 && strncmp("a", "b", 0) == 0 &&
	    strncmp("a", "ab", 9) < 0);
	CHECK(strcoll("a", "b") < 0 && strxfrm(s, "abc", 16) == 3 && strxfrm(NULL, "abc", 0) == 3);
	CHECK(strcasecmp("aB", "Ab") == 0 && strncasecmp("ax", "AY", 2) < 0);
	CHECK(strchr(text, 'o') == text + 4 && strchr(text, 0) == text + 11 && !strchr(text, 'z'));
	CHECK(strrchr(text, 'o') == text + 7 && strrchr(text, 0) == text + 11);
	CHECK(index(text, 'l') == text + 2 && rindex(text, 'l') == text + 9);
	CHECK(strstr(text, "lo") == text + 3 && strstr(text, "") == text &&
	    !strstr(text, "worlds"));
	CHECK(strpbrk(text, "wo") == text + 4 && !strpbrk(text, "z"));
	CHECK(strspn(text, "hel") == 4 && strcspn(text, " ") == 5 && strcspn(text, "") == 11);
	SAME(strtok(strcpy(s, ",a,,b c"), ","), "a");
	SAME(strtok(NULL, ", "), "b");
	SAME(strtok(NULL, ","), "c");
	CHECK(strtok(NULL, ",") == NULL && strtok(NULL, ",") == NULL);
	SAME(strdup(text), text);
	SAME(strerror(ENOENT), "No such file or directory");

	strcpy(s, "abcdef");
	SAME((char *)memmove(s + 1, s, 4) - 1, "aabcdf");
	SAME((char *)memmove(s, s + 2, 3), "bcdcdf");
	SAME((char *)memcpy(memset(s, '-', 4), "xy", 1), "x---df");
	CHECK(memcmp("a\0b", "a\0c", 3) < 0 && memcmp("\377", "a", 1) > 0 && !bcmp("ab", "ac", 1));
	CHECK(memchr(text, 'w', 11) == text + 6 && memchr(text, 'w', 6) == NULL);
	bcopy("12", s, 2);
	bzero(s + 3, 1);
	SAME(s, "12-");

	CHECK(count(isalpha) == 52 && count(isdigit) == 10 && count(isalnum) == 62);
	CHECK(count(isupper) == 26 && count(islower) == 26 && count(isxdigit) == 22);
	CHECK(count(isspace) == 6 && count(ispunct) == 32 && count(iscntrl) == 33);
	CHECK(count(isprint) == 95 && count(isgraph) == 94);
	CHECK(toupper('a') == 'A' && toupper('{') == '{' && tolower('Z') == 'z' &&
	    tolower(EOF) == EOF);
	DONE;
}
