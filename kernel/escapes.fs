\ S\" and its backslash escapes.

internal

: next-char ( -- char )
  parse-area 0= if s" the string ends after a backslash" -39 throw-with then  c@  1 >in +! ;

: hex-digit ( -- u )
  next-char digit-value dup 16 u>= if s" \x takes two hex digits" -24 throw-with then ;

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

: put-escape ( c-addr1 -- c-addr2 )
  next-char dup 'm' = if drop 13 put 10 else escaped then put ;

: parse-escaped ( "ccc<quote>" -- c-addr u )
  \ The result lies in free-lines.
  free-lines parse-area nip u< -259 and throw  dup
  begin parse-area nip while  next-char dup '"' <> while
    dup '\' = if drop put-escape else put then
  repeat drop over - else over - 2dup ?curly-end then ;

: interpret-s\" ( "ccc<quote>" -- c-addr u ) parse-escaped >transient ;
: compile-s\" ( "ccc<quote>" -- ) parse-escaped postpone sliteral ;

public

' interpret-s\" ' compile-s\" interpret/compile: s\" ( "ccc<quote>" -- c-addr u )
  \ Like S" , with the escapes \a \b \e \f \l \m \n \q \r \t \v \z \" \\ \xFF and octal \377.
