\ Pseudo-random numbers that are the same on 32-bit and 64-bit cells.

variable xorshift  20250911 xorshift !

: low32 ( x -- u )  $ffffffff and ;

: random-bits ( -- u )
  \ Thirty random bits.
  xorshift @
  dup 13 lshift xor low32
  dup 17 rshift xor
  dup 5 lshift xor low32
  dup xorshift !  2 rshift ;

: below ( u1 -- u2 )
  \ A random number from 0 to u1-1.
  random-bits swap mod ;
