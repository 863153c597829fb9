#include <stdio.h>
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))
#define JOIN(a, b) a##b
#define self (1 + self)
#define f(x) x * g
#define g(x) f(x)
#define EMPTY
#define CALL(m, ...) m(__VA_ARGS__)
#define LOG(format, ...) printf(format, ##__VA_ARGS__)
#define COLOURS(X) X(red) X(green) \
  X(blue)
#define NAME(c) #c,

#if defined(EMPTY) && !defined UNSET && (1 << 40) > 0 && UNSET == 0 && -1 < 0 && 'a' == 97
#  if 0
     it's not C, and #error is not obeyed
#    if 1
#    else
#    endif
#  elif 1 || 1 / 0
#    define CHOSEN 2
#  elif 1 / 0
#  else
#    define CHOSEN 3
#  endif
#endif

#if (1 < 2) << 40 != 0x10000000000 || !0 << 32 == 0 || 'a' << 32 == 0 || (1 && 2) << 35 >> 35 != 1
#  error a truth value and a character have 64 bits
#elif 0x7fffffff + 1 < 0 || -1 > 0xffffffff || -1 < 0u || (0 < 1) - 2 > 0 || ~0u != 18446744073709551615u
#  error a number is signed unless it says otherwise
#endif

#include <assert.h>
#define NDEBUG
#include <assert.h>
static int unchecked(int n) { assert(++n); return n; }
#undef NDEBUG
#include <assert.h>
static int checked(int n) { assert(++n); return n; }

int main(void) {
  printf("%d %d\n", unchecked(1), checked(1));
  SHOW(self f(2)(9) JOIN(a, 1) JOIN(, b) JOIN(c, ) JOIN(<, <=) CALL(JOIN, x, y) f EMPTY);
  SHOW(  spaced   /* comment */ out "a\n\"b" '\'' );
  const char *names[] = {COLOURS(NAME)};
  LOG("none\n");
  LOG("%s %d %d\n", names[2], CHOSEN,
#ifdef CHOSEN
      1
#else
      0
#endif
  );
  printf("%d spl\
iced\n", __LINE__); // a comment \
  that goes on
#undef CHOSEN
#ifndef CHOSEN
#line 100
  pri\
ntf("%d\n", __LINE__);
#endif
#line 7 "other.c"
  printf("%s %d\n", __FILE__, __LINE__);
  return 0;
}
