\ scanf and its kin, and the conversion of strings to numbers.

0 value input ( -- stream )
0 value taken-chars ( -- u )
0 value item-start ( -- u )  \ How many had been taken before the item that is being matched.
0 value allowed ( -- u )  \ How many more characters the conversion may take.

: peek ( -- char | -1 ) allowed if input fgetc input ungetc else eof then ;
: advance ( -- char ) input fgetc  1 +to taken-chars  -1 +to allowed ;
: accept? ( char -- flag ) peek lower =  dup if advance drop then ;
: skip-spaces ( -- ) begin peek isspace while advance drop repeat ;
: read-from ( stream -- ) to input  0 to taken-chars  -1 to allowed ;

0 new-stream constant string-stream ( -- stream )
: stream-of ( s -- stream ) string-stream tuck >text !  dup >unread empty-out ;

false value too-large ( -- flag )  \ True if the integer that was read last needs more than 64 bits,
false value bare-prefix ( -- flag )  \ or if it is a 0x with no digit after it.

: read-radix ( u1 -- u2 flag )
  \ Read a prefix that radix u1 allows; 0 allows all. The flag is true if that began with a zero.
  dup 0= over 16 = or if '0' accept? else false then {: radix zero :}  false to bare-prefix
  zero if 'x' accept? if peek isxdigit 0= to bare-prefix  16 true exit then then
  radix ?dup 0= if zero if 8 else 10 then then  zero ;

: read-integer ( u -- ud negative flag )
  \ Read an integer in radix u, if there is one.
  '-' accept? dup 0= if '+' accept? drop then  swap read-radix {: negative radix valid | d: sum :}
  false to too-large
  begin peek isalnum if peek digit-of radix < else false then while
    sum advance digit-of radix add-digit too-large or to too-large  to sum  true to valid
  repeat  sum negative valid ;

: signed ( ud negative -- d ) if dnegate then ;

: within-type ( ud1 negative type -- d )
  \ The integer that has been read, or else the end of the type's range that it lies beyond.
  {: d: magnitude negative type :}  type unsigned? 0= negative and {: below :}
  type largest below negate m+ {: d: limit :}
  magnitude limit du> too-large or if erange errno !  limit below else magnitude negative then  signed ;

: string>integer ( s a-addr|0 u type -- d )
  \ Store at a-addr where the number ends.
  {: s end radix type :}
  radix 36 u> radix 1 = or if einval errno !  0. exit then
  s stream-of read-from skip-spaces  radix read-integer
  taken-chars bare-prefix + and s +  end if end ! else drop then  type within-type ;

: strtol ( s a-addr u -- n ) long string>integer drop ;  as long strtol(char *, char **, int)

: strtoul ( s a-addr u -- u2 ) unsigned-long string>integer drop ;
as unsigned long strtoul(char *, char **, int)

: atol ( s -- n ) 0 10 strtol ;  as long atol(char *)
: atoi ( s -- n ) 0 10 long-long string>integer drop ;  as int atoi(char *)

long-long wide? [if]
  : strtoll ( s a-addr u -- d ) long-long string>integer ;
  : strtoull ( s a-addr u -- ud ) unsigned-long-long string>integer ;
  : atoll ( s -- d ) 0 10 strtoll ;
[else]
  synonym strtoll strtol ( s a-addr u -- n )
  synonym strtoull strtoul ( s a-addr u -- u2 )
  synonym atoll atol ( s -- n )
[then]
' strtoll c-extern long long strtoll(char *, char **, int)
' strtoull c-extern unsigned long long strtoull(char *, char **, int)
' atoll c-extern long long atoll(char *)

\ Each conversion stores at an address, unless that is 0, and says whether it has matched.

: scan-integer ( addr|0 size radix type -- flag )
  swap read-integer >r 3 roll within-type {: target size d: value :}
  target 0<> r@ and if value target size store-integer then  r> ;

: scan-chars ( addr|0 set -- addr2|0 flag )
  \ Take characters that are in the set.
  taken-chars {: target set start :}
  begin peek dup eof <> if set member? else drop false then while
    advance  target if target c!  1 +to target else drop then
  repeat  set free throw  target taken-chars start > ;

: scan-string ( addr|0 set -- flag ) scan-chars  2dup and if 0 rot c! else nip then ;

: take-set ( -- set )
  \ Of the characters up to the closing bracket of the format.
  '^' take-char? 256 new-set {: excluding set :}
  begin
    take-char dup  format-char '-' = if format @ 1+ c@ ']' <> if drop take-char drop take-char then then
    1+ swap +do i set add-member loop
  ']' take-char? format-char 0= or until  set excluding if complemented then ;

: visible-set ( -- set ) 256 new-set  256 0 do i isspace 0= if i over add-member then loop ;

: scan-conversion ( -- stored flag )
  \ Stored is 1 if the conversion counts for the result.
  '*' take-char? take-count  s" diuoxXcsn[%" take-conversion {: skipped width size conversion :}
  conversion s" c[n" one-of? 0= if skip-spaces then  taken-chars to item-start
  conversion '%' = if 0 '%' accept? exit then
  skipped if 0 else next-argument then {: target :}
  conversion 'n' = if target if taken-chars 0 target size store-integer then  0 true exit then
  width ?dup 0= if conversion 'c' = if 1 else -1 then then to allowed
  skipped 0= truth  target conversion lower case
    'd' of size 10 long-long scan-integer endof  'i' of size 0 long-long scan-integer endof
    'u' of size 10 unsigned-long-long scan-integer endof  'o' of size 8 unsigned-long-long scan-integer endof
    'x' of size 16 unsigned-long-long scan-integer endof
    's' of visible-set scan-string endof  '[' of take-set scan-string endof
    swap 256 new-set complemented scan-chars nip swap
  endcase  -1 to allowed ;

: scan-directive ( -- stored flag )
  taken-chars to item-start  take-char dup isspace if drop skip-spaces 0 true exit then
  dup '%' = if drop scan-conversion else 0 swap peek = dup if advance drop then then ;

: fscanf ( stream s addr -- n )
  arguments !  format !  read-from
  0 begin format-char while
    scan-directive 0= if drop  dup 0= if peek eof = taken-chars item-start = and or then  exit then  +
  repeat ;
as int fscanf(void *, char *, ...)

: scanf ( s addr -- n ) standard-input -rot fscanf ;  as int scanf(char *, ...)
: sscanf ( s1 s2 addr -- n ) rot stream-of -rot fscanf ;  as int sscanf(char *, char *, ...)
