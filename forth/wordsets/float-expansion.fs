\ Every decimal digit of a float, for the conversions that split floats cannot decide. A float is a whole
\ number m times 2^n. For a negative n, that has the digits of m times 5^-n. So all that is needed is a long
\ number that can be multiplied. It is kept in groups of nine digits, the lowest first.

internal

9 constant group-digits ( -- u )
1000000000 constant group-base ( -- u )
86 constant max-groups ( -- u )  \ For the 768 digits that a number halfway between two floats can have.

max-groups cells scratch: digit-groups ( -- a-addr )
max-groups group-digits * scratch: expansion ( -- c-addr )

: store-digits ( c-addr u1 u2 -- )
  \ Store the last u1 digits of u2.
  -rot over + begin 2dup < while  1- rot 0 10 um/mod >r '0' + over c! r> -rot  repeat 2drop drop ;

: multiply-groups ( u1 factor addend -- u2 )
  \ Multiply the long number, which has u1 groups, and add to it. Factor and addend are below group-base.
  {: u factor carry :}
  carry  digit-groups u cells bounds ?do
    0 i @ factor um* d+ group-base um/mod  swap i !
  cell +loop
  ?dup if digit-groups u cells + !  u 1+ else u then ;

: float>groups ( -- u ) ( F: r -- )
  \ Make a whole float of up to 53 bits the long number.
  fdup 27 2^ f/ floor  0 1 fdup f>s multiply-groups
  1 27 lshift  27 2^ f* f- f>s multiply-groups ;

: times-twos ( u1 n -- u2 )
  \ Multiply the long number by 2 to the n, if n is positive.
  begin dup 0> while  dup 29 min tuck - >r  1 swap lshift 0 multiply-groups  r> repeat drop ;

: times-fives ( u1 n -- u2 )
  \ Multiply the long number by 5 to the n, if n is positive.
  begin dup 0> while  dup 12 min tuck - >r  dup 10^ negate 2^ f* f>s 0 multiply-groups  r> repeat drop ;

: groups>digits ( u1 -- c-addr u2 )
  {: u :}
  u 0 ?do  expansion i group-digits * + group-digits  digit-groups u 1- i - cells + @ store-digits  loop
  expansion u group-digits * '0' skip ;

: expand-groups ( u1 n1 -- c-addr u2 n2 )
  \ The long number times 2 to the n1 is 0.digits times ten to the n2.
  {: n :}  n times-twos  n negate times-fives  groups>digits  dup n 0 min + ;

: significand ( -- n ) ( F: r1 -- r2 )
  \ R1 is the whole number r2 times 2 to the n, which is the value of its last bit.
  fdup binary-exponent -1022 max 52 -  dup negate scale ;

: drop-zero-bytes ( n1 -- n2 ) ( F: r1 -- r2 )
  \ Shorten a significand that is not zero. That saves most of the work for numbers such as 2.5.
  begin fdup [ -8 2^ ] fliteral f*  fdup fdup floor f= while  fswap fdrop 8 +  repeat fdrop ;

: expand-float ( -- c-addr u n ) ( F: r -- )
  \ A positive r is 0.digits times ten to the n.
  significand drop-zero-bytes  float>groups swap expand-groups ;

: expand-halfway ( -- c-addr u n ) ( F: r -- )
  \ The same for the number that is halfway from r to the next float.
  significand  float>groups 2 1 multiply-groups  swap 1- expand-groups ;
