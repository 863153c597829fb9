\ Strings in memory.

internal

\ The helpers up to PUBLIC are there only for speed: they let COMPARE and SCAN go through a long string a
\ cell at a time. On a first reading, skip them.
: cells-differ ( c-addr1 c-addr2 u -- x )
  \ Zero if the cells at offset u of the two strings are equal.
  tuck + @ >r + @ r> xor ;

: equal-4-cells? ( c-addr1 c-addr2 -- flag )
  2dup 0 cells-differ >r  2dup cell cells-differ >r  2dup 2 cells cells-differ >r  3 cells cells-differ
  r> or r> or r> or 0= ;

: skip-both ( c-addr1 c-addr2 u1 u -- c-addr3 c-addr4 u2 )
  \ Take u bytes off the start of two strings that are both u1 long.
  tuck - >r  tuck + >r + r> r> ;

: skip-equal-cells ( c-addr1 c-addr2 u1 -- c-addr3 c-addr4 u2 )
  \ Take whole cells off the start of two strings that are both u1 long, as far as they are equal.
  begin dup 4 cells >= while  >r 2dup equal-4-cells? r> swap while  4 cells skip-both  repeat then
  begin dup cell >= while  >r over @ over @ = r> swap while  cell skip-both  repeat then ;

: in-each-byte ( char -- x )
  \ A cell that has char in every byte.
  dup 8 lshift or  dup 16 lshift or  dup 16 lshift 16 lshift or ;

: no-zero-byte? ( x -- flag )
  \ Subtracting one from each byte sets a top bit that was clear only if some byte was zero.
  dup [ 1 in-each-byte ] literal - swap invert and  [ $80 in-each-byte ] literal and 0= ;

: skip-cells-without ( c-addr1 u1 char -- c-addr2 u2 )
  \ Take whole cells off the start of a string, as far as they do not hold char.
  $ff and in-each-byte >r
  begin dup cell >= while  over @ r@ xor no-zero-byte? while  swap cell+ swap cell -  repeat then rdrop ;

public

: count ( c-addr1 -- c-addr2 u )
  \ The characters and length of a counted string.
  dup 1+ swap c@ ;

: /string ( c-addr1 u1 n -- c-addr2 u2 )
  \ Take n characters off the start of a string.
  tuck - >r + r> ;

: erase ( addr u -- )
  \ Store zero in u bytes.
  0 fill ;

: place ( c-addr1 u c-addr2 -- )
  \ Store a string of up to 255 characters at c-addr2 as a counted string.
  over 255 u> counted-string-overflow ?throw  2dup 2>r 1+ swap move 2r> c! ;

: toupper ( char1 -- char2 )
  \ The upper case of an ASCII letter; any other character stays.
  dup 'a' - 26 u< 32 and - ;

: compare ( c-addr1 u1 c-addr2 u2 -- n )
  \ 0 if the strings are equal, -1 if the first sorts before the second, otherwise 1.
  rot 2dup - >r umin skip-equal-cells bounds ?do
    count i c@ - ?dup if nip 0< 1 or unloop rdrop exit then
  loop drop  r> dup 0> swap 0< - ;

: str= ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the strings are equal.
  2 pick over = if compare 0= else 2drop 2drop false then ;

: string-prefix? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string starts with the second.
  tuck 2>r umin 2r> str= ;

: scan ( c-addr1 u1 char -- c-addr2 u2 )
  \ Skip to the first char in a string, or to its end.
  over 4 cells > if dup >r skip-cells-without r> then
  -rot bounds over >r ?do
    dup i c@ = if drop i unloop r> over - exit then
  loop drop r> 0 ;

: skip ( c-addr1 u1 char -- c-addr2 u2 )
  \ Skip every char at the start of a string.
  >r begin dup while over c@ r@ = while 1 /string repeat then rdrop ;

internal

: ?in-memory ( addr u -- addr u )
  \ Throw unless all of these bytes can be reached.
  2dup over swap move ;

: name= ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the strings are equal but for the case of ASCII letters.
  rot over <> if drop 2drop false exit then
  bounds ?do
    count i c@ 2dup = if 2drop else
      toupper swap toupper <> if drop false unloop exit then
    then
  loop drop true ;

: without-prefix ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Take the second string off the start of the first, if it is there.
  2over 2over string-prefix? and nip /string ;

\ A transient string is one that nobody has to free, such as the result of an interpreted S" . It lasts for
\ as long as any cell points into it, and the host takes its room back some time after that.

19 service transient ( u -- c-addr )  \ Room for such a string, filled with zeros.

: >transient ( c-addr1 u -- c-addr2 u )
  \ Make a transient copy of a string.
  dup transient swap 2dup 2>r move 2r> ;

: concatenate ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Join two strings into a transient one.
  2 pick over + dup >r transient >r
  2 pick r@ + swap move  r@ swap move  r> r> ;
