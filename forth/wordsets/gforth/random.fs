\ Random numbers, for games and tests; they are easy to predict. A counter is stirred by a hash.

internal

: fold-bits ( x1 u -- x2 )
  \ Mix the bits of x1 that lie u places higher into it.
  over swap rshift xor ;

\ The hashes are the finalizers of SplitMix64 and of MurmurHash3.
cell-bits 64 = [if]
  $9e3779b97f4a7c15 constant seed-step ( -- u )
  : stir ( x1 -- x2 ) 30 fold-bits $bf58476d1ce4e5b9 *  27 fold-bits $94d049bb133111eb *  31 fold-bits ;
[else]
  $9e3779b9 constant seed-step ( -- u )
  : stir ( x1 -- x2 ) 16 fold-bits $85ebca6b *  13 fold-bits $c2b2ae35 *  16 fold-bits ;
[then]

public

variable seed ( -- a-addr )  \ The state of RND. Any value will do, and it starts as 0.

: seed! ( x -- )
  \ Start the sequence of random numbers that belongs to x.
  seed ! ;

: rnd ( -- x )
  \ A cell of random bits.
  seed-step seed +!  seed @ stir ;

: random ( u1 -- u2 )
  \ A random number below u1.
  rnd um* nip ;

: seed-init ( -- )
  \ Start a sequence of random numbers that depends on the time.
  utime xor seed! ;
