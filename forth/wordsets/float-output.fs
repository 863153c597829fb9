\ Printing floats.

internal

767 constant max-precision ( -- u )  \ No float has more digits.
max-precision scratch: float-digits ( -- c-addr )
variable #float-digits ( -- a-addr )
15 #float-digits !

public

: precision ( -- u )
  \ How many significant digits F. FE. and FS. print; at first 15.
  #float-digits @ ;

: set-precision ( u -- )
  \ Have F. FE. and FS. print u significant digits, from 1 to 767.
  max-precision umin 1 max #float-digits ! ;

internal

: .sign&digits ( -- c-addr u n ) ( F: r -- )
  \ Print the sign, and give the digits and their exponent.
  float-digits precision 2dup represent drop if '-' emit then ;

: .zeros ( n -- ) 0 max 0 ?do '0' emit loop ;

: -zeros ( c-addr u1 -- c-addr u2 )
  \ Take the zeros off the end of a string of digits.
  begin dup while 2dup + 1- c@ '0' = while 1- repeat then ;

: .pointed ( c-addr u n -- )
  \ Print digits with a point after n of them, where n is positive.
  2dup min >r  2 pick r@ type  over - .zeros  '.' emit  r> /string type ;

: .exponent ( n -- ) 'E' emit  in-decimal type space ;

public

: f. ( F: r -- )
  \ Print r without an exponent, and a space.
  fdup finite? 0= if special-name type space exit then
  .sign&digits >r -zeros r> dup 0> if .pointed else ." 0." negate .zeros type then  space ;

: fs. ( F: r -- )
  \ Print r with one digit before the point and an exponent, and a space.
  fdup finite? 0= if f. exit then
  .sign&digits >r 1 .pointed r> 1- .exponent ;

: fe. ( F: r -- )
  \ Print r with an exponent that is a multiple of three, and a space.
  fdup finite? 0= if f. exit then
  .sign&digits 1- 3 /mod >r 1+ .pointed r> 3 * .exponent ;
