#include <inttypes.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#define SHOW(e) printf("%s = %lld\n", #e, (long long)(e))

static uint64_t mix(uint64_t x) {
  x ^= x >> 33;
  x *= 0xff51afd7ed558ccdULL;
  return x ^ x << 7;
}

long long power(long long base, int n) { return n ? base * power(base, n - 1) : 1; }
signed char narrow(int x) { return x; }

int main(void) {
  int n = -7, d = 2;
  unsigned u = 4000000000u;
  long long big = -123456789012345LL;
  unsigned char byte = 250;
  short half = 32767;
  bool flag = 256;
  SHOW(n / d); SHOW(n % d); SHOW(7 / -d); SHOW(-7 % -2); SHOW(u / 3); SHOW(u % 7); SHOW(n >> 1); SHOW(u >> 31);
  SHOW(n < u); SHOW(big < u); SHOW(byte + 10); SHOW(byte += 10); SHOW(++half); SHOW(half--); SHOW(half);
  SHOW(flag); SHOW(flag++); SHOW(flag); SHOW((bool)(1LL << 40)); SHOW(!big); SHOW(~big); SHOW(-big);
  SHOW(big / 1000); SHOW(big % 1000); SHOW(big / -98765432101LL); SHOW(big % 98765432101LL); SHOW(big >> 40);
  SHOW((unsigned long long)big / 98765432101LL); SHOW((unsigned long long)big >> 40); SHOW(big << 3);
  SHOW((int)big); SHOW((unsigned char)big); SHOW(big * n); SHOW(big + u); SHOW(big & 0xffff00000000LL);
  SHOW(power(-3, 39)); SHOW(narrow(200)); SHOW(big++); SHOW(big -= n); SHOW(big ? 1 : 2); SHOW(n ? big : u);
  SHOW(INT_MIN); SHOW(LLONG_MIN); SHOW(UINT_MAX + 1); SHOW(sizeof 2147483648); SHOW(sizeof 0x80000000);
  SHOW(017); SHOW(0b101); SHOW('\377'); SHOW('\x41'); SHOW('\n'); SHOW(L'é'); SHOW(sizeof 'a'); SHOW(1 ? -1 : 0u);
  SHOW((n, d)); SHOW(n && d); SHOW(0 || !d); SHOW(!!n + (n != d)); SHOW(n++ + ++d); SHOW(n <<= 2);
  printf("%" PRIu64 " %" PRIx64 "\n", mix(42), mix(mix(42)) % 0xfffffffffULL);
  switch (big) {
    case 1LL << 40: puts("wrong"); break;
    default: puts("default");
  }
  return 0;
}
