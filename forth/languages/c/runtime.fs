\ The operations of C that Forth has no word for. With 32-bit cells a long long is a double.

: quotient ( n1 n2 -- n3 )
  \ Divide, rounding towards zero.
  2dup xor 0< -rot /mod -rot 0<> and - ;

: remainder ( n1 n2 -- n3 ) 2dup quotient * - ;

: u>d ( u -- ud ) 0 ;
: low-byte ( x -- u ) $ff and ;
: low-half ( x -- u ) $ffff and ;
: low-word ( x -- u ) $ffffffff and ;
: truth ( x -- 0 | 1 ) 0<> negate ;

cell 8 * constant cell-width ( -- u )  \ In bits.

: low-bits ( u -- ud )
  \ The number whose lowest u bits are set.
  1. rot dlshift 1. d- ;

: d* ( d1 d2 -- d3 ) {: low1 high1 low2 high2 :}  low1 low2 um*  low1 high2 * +  high1 low2 * + ;
: dand ( xd1 xd2 -- xd3 ) rot and -rot and swap ;
: dor ( xd1 xd2 -- xd3 ) rot or -rot or swap ;
: dxor ( xd1 xd2 -- xd3 ) rot xor -rot xor swap ;

: ud-quotient ( ud1 ud2 -- ud3 )
  \ A divisor of two cells is subtracted a bit at a time; the quotient then fits in one.
  dup 0= if drop ud/mod rot drop exit then
  cell-width 1- over log2 - {: d: rest d: divisor steps :}
  0 steps 1+ 0 do
    2*  divisor steps i - dlshift  2dup rest du<= if dnegate rest d+ to rest 1+ else 2drop then
  loop 0 ;

: ud-remainder ( ud1 ud2 -- ud3 ) 2over 2over ud-quotient d* d- ;
: d-quotient ( d1 d2 -- d3 ) third over xor >r  dabs 2swap dabs 2swap ud-quotient  r> ?dnegate ;
: d-remainder ( d1 d2 -- d3 ) 2over 2over d-quotient d* d- ;

\ Bit-fields: u1 is the lowest bit, and u2 how many there are.

: unsigned-bits ( x u1 u2 -- u3 ) >r rshift  -1 cell-width r> - rshift and ;
: signed-bits ( x u1 u2 -- n ) cell-width swap - dup >r swap - lshift  r> arshift ;

: with-bits ( x1 x2 u1 u2 -- x3 )
  \ X1, with x2 in those bits.
  {: old new shift u :}  new shift lshift  old  -1 cell-width u - rshift shift lshift  mux ;

: copy-object ( addr1 addr2 u -- addr2 ) over >r move r> ;

\ Arrays, structs and whatever has its address taken lie in frames. Those are on Forth's locals stack, which grows
\ downwards, so that CATCH takes back the frames that a throw has left.

s" the stack of C's arrays and structs is full: the limit is 16 MiB, or a 16th of memory" exception
constant frames-full ( -- n )

internal-wordlist >order
: claim-below ( addr1 u -- addr2 )
  \ Make the stack end u bytes below addr1.
  over notes-end @ lines-used @ + faligned - over u< frames-full and throw  - -8 and dup locals-top ! ;

: enter-frame ( u -- addr ) locals-top @ swap claim-below ;
: leave-frame ( addr u -- ) + locals-top ! ;
previous
