\ Random numbers, for games and tests; they are easy to predict. A counter is stirred by a hash.

public

variable seed ( -- a-addr )  \ The state of RND. Any value will do, and it starts as 0.

: seed! ( x -- )
  \ Start the sequence of random numbers that belongs to x.
  seed ! ;

: rnd ( -- x )
  \ A cell of random bits.
  $9e3779b9 seed +!  seed @
  dup 16 rshift xor $85ebca6b *  dup 13 rshift xor $c2b2ae35 *  dup 16 rshift xor ;

: random ( u1 -- u2 )
  \ A random number below u1.
  rnd um* nip ;
