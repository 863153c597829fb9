\ The Double-Number word set, but for D+ DNEGATE DABS D. and D.R, which the kernel has.

public

: d- ( d1 d2 -- d3 )
  \ Subtract d2 from d1.
  rot swap - >r  2dup u< >r -  r> r> + ;

: m+ ( d1 n -- d2 )
  \ Add a number to a double.
  s>d d+ ;

: d2* ( xd1 -- xd2 )
  \ Shift left by one bit.
  2* over [ cell-bits 1- ] literal rshift or  swap 2* swap ;

: d2/ ( xd1 -- xd2 )
  \ Shift right by one bit, keeping the sign.
  tuck [ cell-bits 1- ] literal lshift swap 1 rshift or  swap 2/ ;

: d0= ( xd -- flag )
  \ True if xd is zero.
  or 0= ;

: d0< ( d -- flag )
  \ True if d is negative.
  nip 0< ;

: d= ( xd1 xd2 -- flag )
  \ True if the two are equal.
  rot = -rot = and ;

: d< ( d1 d2 -- flag )
  \ True if d1 is less than d2.
  rot 2dup = if 2drop u< else > nip nip then ;

: du< ( ud1 ud2 -- flag )
  \ True if ud1 is less than ud2, unsigned.
  rot 2dup = if 2drop u< else u> nip nip then ;

: dmin ( d1 d2 -- d3 )
  \ The lesser double.
  2over 2over d< if 2drop else 2nip then ;

: dmax ( d1 d2 -- d3 )
  \ The greater double.
  2over 2over d< if 2nip else 2drop then ;

: d>s ( d -- n )
  \ The low cell of a double.
  drop ;

: 2rot ( x1 x2 x3 x4 x5 x6 -- x3 x4 x5 x6 x1 x2 )
  \ Move the third pair to the top.
  2>r 2swap 2r> 2swap ;

internal

\ A triple has its highest cell on top.
: ud*u ( ud u -- u1 u2 u3 ) tuck um* 2>r  um* 0  2r> d+ ;
: triple/mod ( u1 u2 u3 u -- u4 ud ) dup >r um/mod r> swap >r um/mod r> ;

public

: m*/ ( d1 n1 n2 -- d2 )
  \ Multiply d1 by n1 and divide by n2, floored, with three cells in between.
  2dup xor 3 pick xor >r  abs >r abs >r dabs r> ud*u r> triple/mod
  r> 0< if rot 0<> 1 and m+ dnegate else rot drop then ;

: 2constant ( x1 x2 "name" -- )
  \ Define a word that pushes the pair.
  create , , does> ( -- x1 x2 ) 2@ ;

internal

: fetch-2value ( a-addr -- x1 x2 )
  \ The action of a 2VALUE, by which TO also knows one.
  2@ ;

: runs? ( xt1 xt2 -- flag )
  \ True if xt1 pushes its body and executes xt2.
  over >does @ =  swap @ dodoes = and ;

: store-2value ( xt1 -- xt2 )
  \ Extend other-store, so that TO works on a 2VALUE.
  dup ['] fetch-2value runs? if drop ['] 2! else [ action-of other-store compile, ] then ;

' store-2value is other-store

public

: 2value ( x1 x2 "name" -- )
  \ Define a word that pushes the pair, until TO gives it another.
  create , ,  ['] fetch-2value set-does> ;

environment-answers

true constant double ( -- flag )
true constant double-ext ( -- flag )
