\ stdlib.h, assert.h and time.h.

: calloc ( u1 u2 -- addr | 0 )
  um* if drop 0  enomem errno ! exit then  dup c-malloc  dup if tuck swap erase else nip then ;
as void *calloc(unsigned long, unsigned long)

: realloc ( addr1 u -- addr2 | 0 ) resize if drop 0  enomem errno ! then ;  as void *realloc(void *, unsigned long)
: c-free ( addr -- ) free throw ;  as void free(void *)

' abs c-extern int abs(int)
' abs c-extern long labs(long)
long-long wide? [if] ' dabs [else] ' abs [then] c-extern long long llabs(long long)

2variable random-state ( -- a-addr )

: srand ( u -- ) 1- low-word u>d random-state 2! ;  as void srand(unsigned)

: rand ( -- n )
  \ The high bits of a linear congruential generator with 64 bits.
  random-state 2@ 6364136223846793005. d* 1 m+  2dup random-state 2!  33 drshift drop $7fffffff and ;
as int rand(void)

: c-getenv ( s1 -- s2 | 0 ) chars-of getenv over if new-string else drop then ;  as char *getenv(char *)

: c-time ( a-addr|0 -- n ) utime 1000000 um/mod nip  swap ?dup if over swap ! then ;  as long time(long *)
: clock ( -- n ) cputime d+ drop ;  as long clock(void)

\ Sorting and searching.

: compared ( addr1 addr2 xt -!- n ) execute ;

: merge ( addr1 u1 u2 addr2 size xt -- )
  \ Merge the u1 bytes at addr1 with the u2 after them. There is room for the former at addr2.
  {: out u1 u2 left size xt :}  out left u1 move  left u1 +  out u1 +  dup u2 + {: left-end right right-end :}
  begin left left-end <> while
    right right-end <> if left right xt compared 0> else false then
    if right  size +to right else left  size +to left then  out size move  size +to out
  repeat ;

: merge-sort ( addr1 u addr2 size xt -- )
  {: base u spare size xt :}  u 2 < ?exit
  u 2/ {: half :}  base half spare size xt recurse  base half size * +  u half -  spare size xt recurse
  base  half size *  u half - size *  spare size xt merge ;

: qsort ( addr u size xt -- )
  {: base u size xt :}  u size * allocate throw {: spare :}  base u spare size xt merge-sort  spare free throw ;
as void qsort(void *, unsigned long, unsigned long, void *)

: bsearch ( addr1 addr2 u size xt -- addr3 | 0 )
  {: key base u size xt :}
  begin u while
    base u 2/ size * +  key over xt compared  dup 0= if drop exit then
    0> if size + to base  u 1- else drop u then 2/ to u
  repeat 0 ;
as void *bsearch(void *, void *, unsigned long, unsigned long, void *)

\ Ending the program.

new-vector constant exit-actions ( -- vector )

: atexit ( xt -- 0 ) exit-actions push 0 ;  as int atexit(void *)

: c-exit ( n -!- )
  begin exit-actions length while exit-actions pop execute repeat
  counting @ if ['] .counts stderr outfile-execute then  low-byte (bye) ;
as void exit(int)

: c-abort ( -- ) 134 (bye) ;  as void abort(void)

: assertion-failed ( s1 s2 line -- )
  [: ( s1 s2 line -- ) swap chars-of type ':' emit .number ." : assertion failed: " chars-of type cr ;]
  stderr outfile-execute  c-abort ;
as void __assert_fail(char *, char *, int)
