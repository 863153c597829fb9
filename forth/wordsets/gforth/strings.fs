\ Gforth's words for characters and strings.

public

4 constant #eof ( -- char )  \ The character of Ctrl-D.
7 constant #bell ( -- char )  \ The bell character.
8 constant #bs ( -- char )  \ The backspace character.
9 constant #tab ( -- char )  \ The tab character.
10 constant #lf ( -- char )  \ The line feed character.
12 constant #ff ( -- char )  \ The form feed character.
13 constant #cr ( -- char )  \ The carriage return character.
27 constant #esc ( -- char )  \ The escape character.
127 constant #del ( -- char )  \ The delete character.

: newline ( -- c-addr u )
  \ The end of a line: one line feed.
  s\" \n" ;

: str< ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string sorts before the second.
  compare 0< ;

: string-suffix? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string ends with the second.
  tuck 2>r over swap - 0 max /string 2r> str= ;

: capscompare ( c-addr1 u1 c-addr2 u2 -- n )
  \ Like COMPARE, but the case of ASCII letters does not count.
  rot 2dup swap - >r umin bounds ?do
    count i c@ 2dup = if 2drop else
      toupper swap toupper swap - ?dup if nip sgn unloop rdrop exit then
    then
  loop drop r> sgn ;

: scan-back ( c-addr u1 char -- c-addr u2 )
  \ Cut a string after its last char; u2 is 0 if it has none.
  >r begin dup while 2dup + 1- c@ r@ <> while 1- repeat then rdrop ;

: safe/string ( c-addr1 u1 n -- c-addr2 u2 )
  \ Like /STRING, but take no fewer than none and no more than all.
  0 max over umin /string ;

: $split ( c-addr1 u1 char -- c-addr1 u2 c-addr3 u3 )
  \ The parts of a string before and after its first char.
  >r 2dup r> scan  tuck 2>r - 2r> 1 safe/string ;

: cstring>sstring ( c-addr -- c-addr u )
  \ The length of a string that ends in a zero byte.
  dup begin dup c@ while 1+ repeat over - ;

: insert ( c-addr1 u1 c-addr2 u2 -- )
  \ Put the first string at the start of a buffer, and push what is there towards its end.
  rot over umin {: buffer size u :}  buffer dup u + size u - move  buffer u move ;

: delete ( c-addr u1 u2 -- )
  \ Take u2 characters off the start of a buffer, and fill its end with spaces.
  over umin {: buffer size u :}  buffer u + buffer size u - move  buffer size + u - u blank ;

\ Counted strings.

: +place ( c-addr1 u c-addr2 -- )
  \ Add a string to the counted string at c-addr2.
  2dup c@ + dup 255 u> counted-string-overflow ?throw  over 2>r  count + swap move  2r> c! ;

: string, ( c-addr u -- )
  \ Append a counted string to data space.
  dup 255 u> counted-string-overflow ?throw  here over 1+ allot place ;

: s, ( c-addr u -- )
  \ Append a counted string to data space, and align.
  string, align ;

: ," ( "ccc<quote>" -- )
  \ Append the text up to the next quote as a counted string, and align.
  parse-quoted s, ;

\ Strings that last.

: save-mem-dict ( addr1 u -- addr2 u )
  \ Copy u bytes to data space.
  here swap 2dup 2>r nip mem, 2r> ;

: save-mem ( addr1 u -- addr2 u )
  \ Copy u bytes to allocated memory.
  dup allocate throw swap 2dup 2>r move 2r> ;

: extend-mem ( addr1 u1 u -- addr addr2 u2 )
  \ Make an allocated block u bytes longer; addr is where they lie.
  over >r + tuck resize throw  dup r> + swap rot ;

: append ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Add the second string to the first, which is allocated and may move.
  2swap 2 pick extend-mem 2>r swap move 2r> ;

: s+ ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ Join two strings in allocated memory.
  2swap save-mem 2swap append ;

: free-mem-var ( a-addr -- )
  \ Free the block whose address and size are at a-addr, and store zeros there.
  dup 2@ drop free throw  0 0 rot 2! ;

\ Searching.

: capsstring-prefix? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ Like STRING-PREFIX? , but the case of ASCII letters does not count.
  tuck 2>r umin 2r> name= ;

: capssearch ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
  \ Like SEARCH , but the case of ASCII letters does not count.
  {: d: pattern :}  2dup begin dup pattern nip u>= while
    2dup pattern capsstring-prefix? if 2nip true exit then  1 /string
  repeat 2drop false ;

: nosplit? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 c-addr2 u2 flag )
  \ True if $SPLIT has given these two because it found no separator.
  2over + third = ;

$fffd constant invalid-char ( -- xchar )  \ The character that stands for bytes that are not UTF-8.

: xc@+? ( xc-addr1 u1 -- xc-addr2 u2 xchar )
  \ Take the first character off a string. A byte that starts none gives INVALID-CHAR .
  dup 0= if invalid-char exit then
  2dup first-character  over $7f > over 1 = and if nip invalid-char swap then  swap >r /string r> ;

\ Substitution.

substitutions constant macros-wordlist ( -- wid )  \ The words, ( -- c-addr u ), that SUBSTITUTE knows.

: replacer: ( "name" -- )
  \ Start the definition, ( -- c-addr u ), of what SUBSTITUTE puts for %name% .
  substitutions current !@ >r  :  r> set-current ;
