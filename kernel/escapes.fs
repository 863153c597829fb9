\ S\" and its backslash escapes.

internal

: next-char ( -- char )
  parse-area 0= if s" the string ends after a backslash" unexpected-end throw-with then  c@  1 >in +! ;

: hex-digit ( -- u )
  next-char digit-value dup 16 u>= if s" \x takes two hex digits, \u four and \U eight" invalid-numeric-argument throw-with then ;

: octal-digits ( u1 -- u2 )
  begin parse-area if c@ '0' - 8 u< else drop false then while 8 * next-char '0' - + repeat ;

: escaped ( char1 -- char2 )
  case
    'a' of 7 endof   'b' of 8 endof   'e' of 27 endof  'f' of 12 endof  'l' of 10 endof
    'n' of 10 endof  'q' of 34 endof  'r' of 13 endof  't' of 9 endof   'v' of 11 endof
    'z' of 0 endof   'x' of hex-digit 16 * hex-digit + endof
    dup '0' - 8 u< if '0' - octal-digits then  dup
  endcase ;

: put ( c-addr1 char -- c-addr2 ) over c! 1+ ;

: hex-digits ( u1 -- u2 ) 0 swap 0 do 16 * hex-digit + loop ;

: put-continuations ( c-addr1 x u -- c-addr2 )
  \ Put the low 6u bits of x as u bytes that continue a character.
  begin ?dup while 1-  2dup 6 * rshift $3f and $80 or  -rot 2>r put 2r>  repeat drop ;

: put-utf-8 ( c-addr1 xchar -- c-addr2 )
  dup $80 u< if put exit then
  dup $10ffff u> if s" \U takes a code point up to 0010FFFF" invalid-numeric-argument throw-with then
  dup $7ff u> over $ffff u> + 1 swap - >r
  tuck r@ 6 * rshift  $ff80 r@ rshift or put  swap r> put-continuations ;

: code-unit ( "XXXX" -- xchar )
  \ A pair of surrogates stands for one character.
  4 hex-digits  dup $d800 $dc00 within  parse-area s" \u" string-prefix? and 0= if exit then
  2 >in +!  $3ff and 10 lshift  4 hex-digits $3ff and or  $10000 + ;

: put-escape ( c-addr1 -- c-addr2 )
  next-char case
    'm' of 13 put 10 put endof
    'u' of code-unit put-utf-8 endof
    'U' of 8 hex-digits put-utf-8 endof
    escaped put 0
  endcase ;

: parse-escaped ( "ccc<quote>" -- c-addr u )
  \ The result lies in free-lines.
  free-lines parse-area nip u< line-too-long ?throw  dup
  begin parse-area nip while  next-char dup '"' <> while
    dup '\' = if drop put-escape else put then
  repeat drop over - else over - 2dup ?curly-end then ;

: interpret-s\" ( "ccc<quote>" -- c-addr u ) parse-escaped >transient ;
: compile-s\" ( "ccc<quote>" -- ) parse-escaped postpone sliteral ;

public

' interpret-s\" ' compile-s\" interpret/compile: s\" ( "ccc<quote>" -- c-addr u )
  \ Like S" , with the escapes \a \b \e \f \l \m \n \q \r \t \v \z \" \\ \xFF \u20AC \U0001F600 and octal \377.
