\ The shortest text that reads back as a given float.

internal

: with-point ( c-addr1 u1 n -- c-addr2 u2 )
  \ Digits with a point after the first n, or with zeros to make up n.
  begin 2dup < while >r s" 0" concatenate r> repeat
  2dup = if drop exit then
  >r over r@ s" ." concatenate 2swap r> /string concatenate ;

: with-exponent ( c-addr1 u1 n -- c-addr2 u2 )
  \ The text of 0.digits times ten to the n.
  dup 1 16 within if with-point s" e" concatenate exit then
  dup -3 1 within if >r s" 0.000" drop 2 r> - 2swap concatenate s" e" concatenate exit then
  >r 1 with-point s" e" concatenate r> 1- in-decimal concatenate ;

: rounded-text ( u1 -- c-addr u2 ) ( F: r -- )
  \ The literal for r, rounded to u1 digits, without the zeros at their end.
  dup transient swap 2dup represent drop >r >r -zeros 1 max r> with-exponent
  r> if s" -" 2swap concatenate then ;

: float-text ( -- c-addr u ) ( F: r -- )
  \ The shortest literal that reads back as r.
  {: f: r :}  r finite? 0= if r special-name exit then
  \ Unless r is subnormal, a shorter text that reads back is its first 15 digits.
  max-digits  r fabs 1e-307 f< if 1 else 15 then do
    r i rounded-text 2dup >float if r f= if unloop exit then then  2drop
  loop r max-digits rounded-text ;
