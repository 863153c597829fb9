#include <stdarg.h>
#include <stdio.h>

#define MAX(a, b) ({ __typeof__(a) a_ = (a), b_ = (b); a_ > b_ ? a_ : b_; })

int odd(int);
int even(int n) { return n == 0 || odd(n - 1); }
int odd(int n) { return n != 0 && even(n - 1); }

old_style(a, b) char *b; { return a + *b; }

int classify(int n) {
  switch (n) {
    case -5: return 1;
    case 0: case 1: n += 10;
    case 7: n += 100; break;
    default: n = -n;
    case 1000: n++; break;
    case 3: case 4: case 5: return 2;
  }
  return n;
}

void copy(char *to, const char *from, int n) {
  int rounds = (n + 3) / 4;
  switch (n % 4) {
    case 0: do { *to++ = *from++;
    case 3: *to++ = *from++;
    case 2: *to++ = *from++;
    case 1: *to++ = *from++; } while (--rounds);
  }
}

struct Pair { char a; int b; };

long long total(const char *kinds, ...) {
  va_list list;
  long long sum = 0;
  va_start(list, kinds);
  for (; *kinds; kinds++)
    sum += *kinds == 'i' ? va_arg(list, int) : *kinds == 'l' ? va_arg(list, long long) : va_arg(list, struct Pair).b;
  va_end(list);
  return sum;
}

int many(int a, int b, int c, int d, int e, int f, int g) { return a - b + c * d - e + f * g + a; }

int global;
int bump(void) { return global += 10; }

int main(void) {
  for (int i = -6; i < 9; i++) printf("%d ", classify(i));
  char text[16] = {0};
  copy(text, "duff's device", 13);
  printf("\n%s %d %d %d\n", text, even(1001), old_style(1, "A"), defined_later(4));
  printf("%lld %d\n", total("ilpi", 1, 1LL << 40, (struct Pair){1, 20}, (char)3), many(1, 2, 3, 4, 5, 6, 7));
  int i = 0, sum = 0;
  goto inside;
  while (i < 10) {
    if (i % 3 == 0) { i++; continue; }
    sum += i;
  inside:
    for (;;) if (++i % 2) break;
  }
  do sum++; while (0);
  global += bump();
  printf("%d %d %d\n", sum, MAX(MAX(i, 3), sum++), global);
  if (sum) if (!sum) puts("wrong"); else puts(__func__);
  return 0;
}

int defined_later(int n) { return n * n; }
