\ Pictured numeric output, and printing numbers.
\
\ Dividing by the radix gives the digits of a number from the last to the first. So its text, the picture,
\ grows from the end of the hold area towards its start. A picture that <<# begins lies in front of the one
\ that is under way, with a cell between them that keeps the old outer-held.
\
\   hold-area       hold-point
\   ├──── free ─────┼── this picture ──┼── outer pictures ──┤
\                   │                  ├──── outer-held ────┤
\                   ├──────────────── held ─────────────────┤

public

variable base ( -- a-addr )  \ The radix in which numbers are read and printed.
10 base !

: decimal ( -- )
  \ Set the radix to ten.
  10 base ! ;

: hex ( -- )
  \ Set the radix to sixteen.
  16 base ! ;

internal

1024 constant /hold ( -- u )
/hold 4 * constant /hold-area ( -- u )
/hold-area scratch: hold-area ( -- c-addr )
hold-area /hold-area + value hold-end ( -- c-addr )  \ Each task has an area of its own.
variable held ( -- a-addr )  \ How many bytes are at the end of the area.
variable outer-held ( -- a-addr )  \ How many of them belong to the pictures that this one is nested in.

: hold-point ( -- c-addr )
  \ The address of the character that was held last.
  hold-end held @ - ;

: picture ( -- c-addr u )
  \ The text of the innermost picture so far.
  hold-point held @ outer-held @ - ;

: claim-hold ( u -- c-addr )
  \ Take u more bytes of the hold area, in front of the rest.
  held @ + dup /hold-area u> picture-overflow ?throw  held !  hold-point ;

: >digit ( u -- char )
  \ The character for a digit: 0 to 9, and then A to Z.
  dup 9 > 7 and + '0' + ;

public

: <# ( -- )
  \ Start a picture of a number, which grows from right to left.
  held off  outer-held off ;

: <<# ( -- )
  \ Start a picture, and keep any other that is under way. #>> must follow.
  outer-held @ cell claim-hold !  held @ outer-held ! ;

: #>> ( -- )
  \ Give up the picture that <<# began, once its text has been used.
  outer-held @ cell < if s" #>> has no <<#" control-mismatch throw-with then
  outer-held @ held !  hold-point @ outer-held !  cell negate held +! ;

: hold ( char -- )
  \ Add a character to the left of the picture.
  held @ outer-held @ - /hold u>= picture-overflow ?throw  1 claim-hold c! ;

: holds ( c-addr u -- )
  \ Add a string to the left of the picture.
  begin dup while 1- 2dup + c@ hold repeat 2drop ;

: sign ( n -- )
  \ Add a minus sign to the picture if n is negative.
  0< if '-' hold then ;

: # ( ud1 -- ud2 )
  \ Add the last digit of ud1 to the picture, and leave the rest.
  base @ 2 < if s" BASE is less than 2" invalid-numeric-argument throw-with then
  dup if base @ ud/mod else drop 0 base @ um/mod 0 then  rot >digit hold ;

: #s ( ud1 -- ud2 )
  \ Add all digits of ud1 to the picture, and leave zero.
  begin # 2dup or 0= until ;

: #> ( xd -- c-addr u )
  \ End the picture and give its text.
  2drop picture ;

internal

: d>text ( d -- c-addr u )
  \ The text of d in the current radix. It lasts until the next character is held.
  tuck dabs <<# #s rot sign #> #>> ;
: n>text ( n -- c-addr u ) s>d d>text ;

: in-decimal ( n -- c-addr u )
  \ The text of n in decimal, whatever BASE is.
  base @ >r  decimal n>text  r> base ! ;

: type-right ( c-addr u n -- )
  \ Print a string at the right of a field n wide.
  over - spaces type ;

public

: d.r ( d n -- )
  \ Print d at the right of a field n wide.
  >r d>text r> type-right ;

: d. ( d -- )
  \ Print d and a space.
  d>text type space ;

: .r ( n1 n2 -- )
  \ Print n1 at the right of a field n2 wide.
  >r s>d r> d.r ;

: u.r ( u n -- )
  \ Print u at the right of a field n wide.
  0 swap d.r ;

: . ( n -- )
  \ Print n and a space.
  s>d d. ;

: u. ( u -- )
  \ Print u and a space.
  0 d. ;
