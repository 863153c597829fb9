\ The standard headers. They have only types and macros, since the library's functions need no declaration.

table constant headers ( -- wid )

: find-header ( c-addr u -- a-addr | 0 ) headers search-wordlist dup if drop execute then ;

: header-named ( "names" -- a-addr )
  \ Define headers that share a text, which is the string variable at a-addr.
  cell new {: text :}  get-current headers set-current
  begin parse-name dup while nextname text constant repeat 2drop  set-current  text ;

: take-lines ( a-addr "lines" -- )
  {: text :}  begin refill while  source s"   " string-prefix? while  source text $+!  #lf text c$+!  repeat then ;

: unguarded-header ( "names" "lines" -- )
  \ Define headers whose text is the indented lines that follow.
  header-named take-lines ;

: header ( "names" "lines" -- )
  \ The same, for a text that is read only once.
  header-named {: text :}
  text [: ( x -- ) ." #ifndef __header" dup .number cr  ." #define __header" .number cr ;] printed text $!
  text take-lines  s\" #endif\n" text $+! ;

header <predefined>
  #define __STDC__ 1
  #define __STDC_VERSION__ 199901L
  #define __STDC_HOSTED__ 1
  #define __SIZEOF_LONG__ __SIZEOF_POINTER__
  #if __SIZEOF_LONG__ == 8
  #define __LP64__ 1
  #define __LONG_MAX__ 9223372036854775807L
  #else
  #define __ILP32__ 1
  #define __LONG_MAX__ 2147483647L
  #endif
  #define __WEFT__ 1
  #define __FUNCTION__ __func__
  #define __extension__
  #define typeof __typeof__
  #define __inline inline
  #define __inline__ inline
  #define __restrict restrict
  #define __restrict__ restrict
  #define __builtin_expect(value, likely) (value)

header stddef.h wchar.h sys/types.h strings.h string.h ctype.h
  typedef unsigned long size_t;
  typedef long ssize_t, ptrdiff_t;
  typedef int wchar_t;
  #define NULL ((void *)0)
  #define offsetof(type, member) ((size_t)&((type *)0)->member)

header stdio.h
  #include <stddef.h>
  typedef struct __stream FILE;
  #define stdin __stream(0)
  #define stdout __stream(1)
  #define stderr __stream(2)
  #define EOF (-1)
  #define BUFSIZ 8192
  #define FILENAME_MAX 4096
  #define SEEK_SET 0
  #define SEEK_CUR 1
  #define SEEK_END 2
  #define _IOFBF 0
  #define _IOLBF 1
  #define _IONBF 2

header stdlib.h
  #include <stddef.h>
  #define EXIT_SUCCESS 0
  #define EXIT_FAILURE 1
  #define RAND_MAX 2147483647
  typedef struct { int quot, rem; } div_t;
  typedef struct { long quot, rem; } ldiv_t;
  #define div(a, b) ({ int __a = (a), __b = (b); (div_t){ __a / __b, __a % __b }; })
  #define ldiv(a, b) ({ long __a = (a), __b = (b); (ldiv_t){ __a / __b, __a % __b }; })

header stdarg.h
  typedef char *va_list;
  #define __va_size(type) ((sizeof(type) + sizeof(long) - 1) & -sizeof(long))
  #define va_start(list, last) ((void)((list) = __arguments))
  #define va_arg(list, type) (*(__typeof__(type) *)(((list) += __va_size(type)) - __va_size(type)))
  #define va_copy(to, from) ((void)((to) = (from)))
  #define va_end(list) ((void)0)

header stdbool.h
  #define bool _Bool
  #define true 1
  #define false 0

unguarded-header assert.h
  #undef assert
  #define static_assert _Static_assert
  #ifdef NDEBUG
  #define assert(test) ((void)0)
  #else
  #define assert(test) ((test) ? (void)0 : __assert_fail(#test, __FILE__, __LINE__))
  #endif

header errno.h
  #define errno (*__errno())
  #define EPERM 1
  #define ENOENT 2
  #define EIO 5
  #define EBADF 9
  #define ENOMEM 12
  #define EACCES 13
  #define EEXIST 17
  #define ENOTDIR 20
  #define EISDIR 21
  #define EINVAL 22
  #define EMFILE 24
  #define ENOSPC 28
  #define ESPIPE 29
  #define EPIPE 32
  #define EDOM 33
  #define ERANGE 34
  #define ENAMETOOLONG 36

header time.h
  #include <stddef.h>
  typedef long time_t, clock_t;
  #define CLOCKS_PER_SEC 1000000

\ Programs often include these without need. What they then use is refused by its name.
header math.h unistd.h

header limits.h
  #define CHAR_BIT 8
  #define SCHAR_MIN (-128)
  #define SCHAR_MAX 127
  #define UCHAR_MAX 255
  #define CHAR_MIN SCHAR_MIN
  #define CHAR_MAX SCHAR_MAX
  #define SHRT_MIN (-32768)
  #define SHRT_MAX 32767
  #define USHRT_MAX 65535
  #define INT_MIN (-INT_MAX - 1)
  #define INT_MAX 2147483647
  #define UINT_MAX 4294967295U
  #define LONG_MIN (-LONG_MAX - 1)
  #define LONG_MAX __LONG_MAX__
  #define ULONG_MAX (LONG_MAX * 2UL + 1)
  #define LLONG_MIN (-LLONG_MAX - 1)
  #define LLONG_MAX 9223372036854775807LL
  #define ULLONG_MAX 18446744073709551615ULL

header stdint.h
  typedef signed char int8_t, int_least8_t, int_fast8_t;
  typedef unsigned char uint8_t, uint_least8_t, uint_fast8_t;
  typedef short int16_t, int_least16_t;
  typedef unsigned short uint16_t, uint_least16_t;
  typedef int int32_t, int_least32_t;
  typedef unsigned uint32_t, uint_least32_t;
  typedef long int_fast16_t, int_fast32_t, intptr_t;
  typedef unsigned long uint_fast16_t, uint_fast32_t, uintptr_t;
  typedef long long int64_t, int_least64_t, int_fast64_t, intmax_t;
  typedef unsigned long long uint64_t, uint_least64_t, uint_fast64_t, uintmax_t;
  #define INT8_MIN (-128)
  #define INT8_MAX 127
  #define UINT8_MAX 255
  #define INT16_MIN (-32768)
  #define INT16_MAX 32767
  #define UINT16_MAX 65535
  #define INT32_MIN (-INT32_MAX - 1)
  #define INT32_MAX 2147483647
  #define UINT32_MAX 4294967295U
  #define INT64_MIN (-INT64_MAX - 1)
  #define INT64_MAX 9223372036854775807LL
  #define UINT64_MAX 18446744073709551615ULL
  #define INTMAX_MIN INT64_MIN
  #define INTMAX_MAX INT64_MAX
  #define UINTMAX_MAX UINT64_MAX
  #define INTPTR_MIN (-INTPTR_MAX - 1)
  #define INTPTR_MAX __LONG_MAX__
  #define UINTPTR_MAX (INTPTR_MAX * 2UL + 1)
  #define PTRDIFF_MIN INTPTR_MIN
  #define PTRDIFF_MAX INTPTR_MAX
  #define SIZE_MAX UINTPTR_MAX
  #define INT32_C(n) n
  #define UINT32_C(n) n##U
  #define INT64_C(n) n##LL
  #define UINT64_C(n) n##ULL

header inttypes.h
  #include <stdint.h>
  #define PRId8 "d"
  #define PRIu8 "u"
  #define PRIx8 "x"
  #define PRIX8 "X"
  #define PRId16 "d"
  #define PRIu16 "u"
  #define PRIx16 "x"
  #define PRIX16 "X"
  #define PRId32 "d"
  #define PRIi32 "i"
  #define PRIu32 "u"
  #define PRIx32 "x"
  #define PRIX32 "X"
  #define PRId64 "lld"
  #define PRIi64 "lli"
  #define PRIu64 "llu"
  #define PRIx64 "llx"
  #define PRIX64 "llX"
  #define PRIdPTR "ld"
  #define PRIuPTR "lu"
  #define PRIxPTR "lx"
  #define SCNd32 "d"
  #define SCNu32 "u"
  #define SCNd64 "lld"
  #define SCNu64 "llu"

\ A header ends at the first line that is not indented.
