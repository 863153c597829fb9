// What depends on the size of a long, in forms that print the same at either.
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(e) printf("%s = %lld\n", #e, (long long)(e))
#define W sizeof(long)
#define BY_WIDTH(narrow, wide) (W == 4 ? (narrow) : (wide))

struct Mixed { char c; long l; int i; void *p; short s; };
struct Bits { unsigned all : 32; int sign : 32; unsigned few : 31; };
enum Large { TOP = 0x80000000, NEXT };

old_style(c, u) char c; unsigned u; { return c + (u > 5); }

static long sum(int n, ...) {
  va_list list;
  va_start(list, n);
  long total = 0;
  while (n--) total += va_arg(list, int), total += va_arg(list, long), total += *va_arg(list, char *);
  return total;
}

int main(void) {
  int most = INT_MAX, least = INT_MIN, minus = -1, pair[2] = {1, 2}, *p = pair + 1;
  unsigned top = UINT_MAX, one = 1;
  SHOW(most + 1); SHOW(least - 1); SHOW(most * most); SHOW(-least); SHOW(most << 1); SHOW(most + 1 < 0); SHOW(++most);
  SHOW(top + 1); SHOW(top * top); SHOW(-one); SHOW(~one); SHOW(top << 4 >> 4); SHOW((top + 2) / 2); SHOW(one - 2 > 0);
  SHOW((int)top); SHOW((unsigned)minus); SHOW(minus == top); SHOW(top + 1 + 1LL); SHOW(!(top + one)); SHOW(top++);
  SHOW(p[minus]); SHOW(*(p - one)); SHOW(pair - p); SHOW(old_style(300, -1)); SHOW(sum(2, -1, -2L, "a", 3, 4L, "b"));
  SHOW(sizeof(void *) == W && sizeof(size_t) == W && sizeof sizeof 0 == W && sizeof(p - p) == W && sizeof 1L == W);
  SHOW((-1L < 1u) == (W == 8)); SHOW((long)4000000000u == BY_WIDTH(-294967296LL, 4000000000LL));
  SHOW(sizeof 0xffffffffL == W); SHOW(sizeof 4294967296); SHOW(0xffffffffffffffff > 0); SHOW(-2147483648 < 0);
  SHOW(sizeof(struct Mixed) / W); SHOW(offsetof(struct Mixed, p) / W); SHOW(_Alignof(struct Mixed) == W);
  SHOW(LONG_MAX == BY_WIDTH(INT_MAX, LLONG_MAX)); SHOW(ULONG_MAX == -1UL && SIZE_MAX == (size_t)-1);
  SHOW(*(int *)(intptr_t)p); SHOW(TOP); SHOW(NEXT); SHOW(abs(minus)); SHOW(labs(-5L)); SHOW(llabs(-1LL << 40));

  struct Bits bits = {-1, -1, -1};
  SHOW(bits.all); SHOW(bits.sign); SHOW(bits.few); SHOW(bits.all + 1); SHOW(-bits.few); SHOW(++bits.all); SHOW(bits.sign);

  char text[80];
  long low; unsigned long high; size_t size;
  sprintf(text, "%ld %lx %zu %d", LONG_MIN, ULONG_MAX, SIZE_MAX, -7);
  SHOW(sscanf(text, "%ld %lx %zu %d", &low, &high, &size, pair));
  SHOW(low == LONG_MIN && high == ULONG_MAX && size == SIZE_MAX); SHOW(pair[0]); SHOW(pair[1]);
  SHOW(strtol("99999999999999999999", 0, 10) == LONG_MAX); SHOW(strtoul("-1", 0, 10) == ULONG_MAX);
  SHOW(strtol("-4000000000", 0, 10) == BY_WIDTH(LONG_MIN, -4000000000LL)); SHOW(strtoull("-99999999999999999999", 0, 10));
  char *end;
  SHOW((strtol("0xg", &end, 16), *end)); SHOW((errno = -3, errno));
  printf("%*d|%.*s|%u|%x|%#.0o|%#o|%#.3o|%#.0x|\n", minus * 3, 1, minus, "all", minus, minus, 0, 0, 0, 0);
  return 0;
}
