\ S\" and its backslash escapes. The string is built byte by byte: each word whose name starts with put-
\ stores at an address, and gives the address after what it has stored.

internal

: next-char ( -- char )
  \ Parse one byte of the string.
  parse-area 0= if s" the string ends after a backslash" unexpected-end throw-with then  c@  1 >in +! ;

: hex-digit ( -- u )
  \ Parse one hex digit, and give its value.
  next-char digit-value  dup 16 u>= if
    s" \x takes two hex digits, \u four and \U eight" invalid-numeric-argument throw-with
  then ;

: octal-digits ( u1 -- u2 )
  \ Parse as many octal digits as follow, and append them to u1.
  begin parse-area if c@ '0' - 8 u< else drop false then while 8 * next-char '0' - + repeat ;

: escaped ( char1 -- char2 )
  \ The byte that a backslash and char1 stand for. A character with no meaning stands for itself.
  case
    'a' of 7 endof   'b' of 8 endof   'e' of 27 endof  'f' of 12 endof  'l' of 10 endof
    'n' of 10 endof  'q' of 34 endof  'r' of 13 endof  't' of 9 endof   'v' of 11 endof
    'z' of 0 endof   'x' of hex-digit 16 * hex-digit + endof
    dup '0' - 8 u< if '0' - octal-digits then  dup
  endcase ;

: put-byte ( c-addr1 char -- c-addr2 )
  \ Store char, and step past it.
  over c! 1+ ;

: hex-digits ( u1 -- u2 )
  \ Parse a number of exactly u1 hex digits.
  0 swap 0 do 16 * hex-digit + loop ;

: put-continuations ( c-addr1 x u -- c-addr2 )
  \ Put the low 6u bits of x as u bytes that continue a character.
  begin ?dup while 1-  2dup 6 * rshift $3f and $80 or  -rot 2>r put-byte 2r>  repeat drop ;

: #continuations ( xchar -- u )
  \ How many bytes follow the first in the UTF-8 of a character beyond ASCII.
  dup $800 u< if drop 1 exit then  $10000 u< if 2 else 3 then ;

: lead-byte ( xchar u -- char )
  \ The first byte of a character that u bytes continue: u+1 bits that are set, a zero, and its high bits.
  tuck 6 * rshift  $ff80 rot rshift or ;

: put-utf-8 ( c-addr1 xchar -- c-addr2 )
  dup $80 u< if put-byte exit then
  dup $10ffff u> if s" \U takes a code point up to 0010FFFF" invalid-numeric-argument throw-with then
  dup #continuations 2>r  2r@ lead-byte put-byte  2r> put-continuations ;

: code-unit ( "XXXX" -- xchar )
  \ Parse the four digits after \u . If they are the first half of a UTF-16 surrogate pair, parse the second
  \ too.
  4 hex-digits  dup $d800 $dc00 within  parse-area s" \u" string-prefix? and 0= if exit then
  >in @ >r  2 >in +!  4 hex-digits  dup $dc00 $e000 within 0= if drop r> >in ! exit then  rdrop
  $3ff and  swap $3ff and 10 lshift or  $10000 + ;

: put-escape ( c-addr1 -- c-addr2 )
  \ Parse what follows a backslash, and put the bytes that it stands for.
  next-char case
    'm' of 13 put-byte 10 put-byte endof
    'u' of code-unit put-utf-8 endof
    'U' of 8 hex-digits put-utf-8 endof
    escaped put-byte 0
  endcase ;

: parse-escaped ( "ccc<quote>" -- c-addr u )
  \ The text up to the next quote, with its escapes replaced. The result lies in free-lines.
  free-lines parse-area nip u< line-too-long ?throw  dup
  begin parse-area nip while  next-char dup '"' <> while
    dup '\' = if drop put-escape else put-byte then
  repeat drop over - else over - 2dup ?curly-end then ;

: interpret-s\" ( "ccc<quote>" -- c-addr u ) parse-escaped >transient ;
: compile-s\" ( "ccc<quote>" -- ) parse-escaped postpone sliteral ;

public

' interpret-s\" ' compile-s\" interpret/compile: s\" ( "ccc<quote>" -- c-addr u )
  \ Like S" , with the escapes \a \b \e \f \l \m \n \q \r \t \v \z \" \\ \xFF \u20AC \U0001F600 and octal \377.
