\ Printing floats.

internal

65 service (represent) ( c-addr u -- n flag1 flag2 ) ( F: r -- )

: shift-point ( n -- ) ( F: r1 -- r2 r3 )
  \ Multiply by ten to the n. The product is the sum of r2 and the far smaller r3.
  split  dup abs 10^ split  0< if split/ else split* then ;

: round-to-digits ( u -- n flag ) ( F: r1 -- r2 )
  \ Round a positive r1 to a whole r2 of u digits; n is its exponent, as REPRESENT gives it. False leaves
  \ to the host what is too long, too large, too small, or too close to a tie or a power of ten.
  fdup flog floor f>s 1+ {: u n :}
  u 1- exact-digits u<  u n - exact-ten? and 0= if n false exit then
  u n - shift-point  fover fover f+ floor {: f: head f: tail f: whole :}
  head whole f- tail f+ 0.5e f- {: f: excess :}
  whole  excess f0< 0= if 1e f+ then
  n  1e-6 excess fabs f<  whole u 1- 10^ f< 0= and  fdup u 10^ f< and ;

: store-digits ( c-addr u1 u2 -- )
  \ Store the last u1 digits of u2.
  -rot over + begin 2dup < while  1- rot 0 10 um/mod >r '0' + over c! r> -rot  repeat 2drop drop ;

: store-whole ( c-addr u -- ) ( F: r -- )
  \ Store the last u digits of a whole float. That goes eight digits at a time, which fit any cell.
  fdup 1e8 f/ floor  fdup f>s >r  1e8 f* f-
  2dup dup 8 - 0 max /string f>s store-digits  8 - 0 max r> store-digits ;

public

: represent ( c-addr u -- n flag1 flag2 ) ( F: r -- )
  \ Store r's first u digits, rounded. It is 0.digits times ten to the n; flag1: negative; flag2: finite.
  fdup fabs dup round-to-digits if -rot store-whole f0< true else drop fdrop (represent) then ;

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

: finite? ( -- flag ) ( F: r -- ) fdup f- f0= ;

: special-name ( -- c-addr u ) ( F: r -- )
  \ The text for an infinity or a NaN.
  float-digits 4 2dup represent drop 2drop -trailing ;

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
