\ The float that is nearest to a decimal number. Its digits are a string that may have a point in it.
\ There are three ways, of which each is slower and decides more than the one before: one operation on
\ floats, an estimate in split floats, and a comparison with every digit.

internal

: digits>float ( c-addr u -- n ) ( F: -- r )
  \ Read the digits as a whole number; n of them follow the point.
  0 s>f  2dup bounds do  i c@ '.' <> if 10 s>f f*  i c@ '0' - s>f f+ then  loop
  '.' scan nip 1- 0 max ;

: significant-part ( c-addr1 u1 -- c-addr2 u2 n )
  \ Skip the leading zeros. The number is 0.digits times ten to the n, with any point among those ignored.
  '0' skip  2dup '.' scan nip over swap -  ?dup if exit then
  dup 1 min /string  dup >r '0' skip  dup r> - ;

: next-digit ( c-addr1 u1 -- c-addr2 u2 u3 )
  \ Take a digit off the string, and give its value. Zeros follow the end.
  begin dup while  over c@ >r 1 /string r>  dup '.' <> if '0' - exit then  drop  repeat 0 ;

: next-digits ( c-addr1 u1 u -- c-addr2 u2 ) ( F: -- r )
  \ Take u digits off the string, as a whole number.
  0 s>f  0 do  [ 10 s>f ] fliteral f*  next-digit s>f f+  loop ;

22 constant estimated-digits ( -- u )  \ Those after them change less than the 69th bit.

: leading-digits ( c-addr u -- ) ( F: -- head tail )
  \ The first estimated-digits of the string, as a whole number.
  exact-digits next-digits split  estimated-digits exact-digits - dup 10^ split split*
  next-digits 2drop f+ resplit ;

: enclosing-floats ( c-addr u n -- ) ( F: -- r1 r2 )
  \ Round a little less and a little more than 0.digits times ten to the n. The estimate is kept in the range
  \ of floats by leaving out the twos of the power of ten until the end.
  estimated-digits - {: n :}  leading-digits
  n negate 2^ {: f: twos :}  fswap twos f* fswap twos f*  n shift-point {: f: head f: tail :}
  head n least-normal fmax [ -67 2^ ] fliteral f* {: f: doubt :}
  head tail doubt f- n scale-sum  head tail doubt f+ n scale-sum ;

: compare-digits ( c-addr1 u1 c-addr2 u2 -- n )
  \ Compare two strings as the digits of fractions. N has the sign of the first less the second.
  begin 2 pick over or while
    next-digit >r 2swap next-digit r> - ?dup if >r 2drop 2drop r> exit then  2swap
  repeat 2drop 2drop 0 ;

: rounds-above? ( c-addr u n -- flag ) ( F: r -- )
  \ True if 0.digits times ten to the n is nearer to the float after r. A tie goes to the even one.
  {: n :}  fdup expand-halfway
  n over <> if fdrop >r 2drop 2drop n r> > exit then  drop
  compare-digits ?dup if fdrop 0> exit then
  significand drop [ -1 2^ ] fliteral f* fdup floor f= 0= ;

: nearest-float ( c-addr u n -- ) ( F: -- r )
  \ Decimal>float for any number of digits and any exponent.
  >r significant-part r> + {: digits u n :}
  u 0= n -323 < or if 0 s>f exit then
  n 309 > if 1 s>f 0 s>f f/ exit then
  digits u n enclosing-floats {: f: low f: high :}
  low high f= if low exit then
  digits u n low rounds-above? if high else low then ;

: decimal>float ( c-addr u n -- ) ( F: -- r )
  \ The float nearest to these digits times ten to the n. If the digits and the power of ten are both exact,
  \ one operation on them rounds as it should.
  {: digits u n :}
  u exact-digits <= if
    n digits u digits>float - dup exact-ten? if  dup abs 10^ 0< if f/ else f* then  exit then
    drop fdrop
  then digits u n nearest-float ;
