\ The primitive functions on sequences.

require bottom.fs

\ Selecting.

: no-element ( sequence n -- )
  undefined{ ." there is no element " .number ."  in " .briefly }undefined ;

: selected ( object1 n -- object2 )
  \ Element n, counted from 1; a negative n counts from the end.
  swap ?sequence { n sequence }
  n 0< if sequence #elements n + else n 1- then { before }
  before 0< if sequence n no-element then
  sequence  before 0 ?do dup 0= ?leave tail loop
  dup 0= if sequence n no-element then  head ;

: cut ( sequence1 u -- pile sequence2 )
  \ Pile up the first u elements, and give the rest.
  empty -rot 0 ?do uncons >r pile r> loop ;

: cut-last ( sequence1 -- sequence2 sequence3 )
  \ All but the last element, and a sequence of that one.
  dup #elements 1- cut >r in-order r> ;

primitive: id ( x -- x ) ;
primitive: pick ( pair -- x ) ?pair { n xs }  xs n ?integer selected ;
primitive: first ( xs -- x ) ?sequence dup if head then ;
primitive: last ( xs -- x ) ?sequence dup if -1 selected then ;
primitive: tl ( xs -- ys ) ?elements tail ;
primitive: tlr ( xs -- ys ) ?elements cut-last drop ;

\ Asking.

primitive: length ( xs -- n ) ?sequence #elements >integer ;
primitive: atom ( x -- truth ) has-elements? 0= >truth ;
primitive: null ( x -- truth ) empty = >truth ;
primitive: out ( x -- x ) dup .object cr ;

\ Building.

: append-right ( sequence1 object -- sequence2 ) >r  empty swap pile-all  r> pile in-order ;

: counted-to ( u -- sequence )
  empty swap begin dup while  dup >integer rot cons  swap 1- repeat drop ;

primitive: apndl ( pair -- zs ) ?pair { x ys }  x ys ?sequence cons ;
primitive: apndr ( pair -- zs ) ?pair { xs y }  xs ?sequence y append-right ;

primitive: iota ( n -- xs )
  dup ?integer 0< if "an integer from 0 up" unsuitable then  integer> counted-to ;

primitive: concat ( xss -- xs )
  \ The last of the sequences is shared, not copied.
  ?sequence dup 0= ?exit
  empty swap begin uncons dup while >r ?sequence pile-all r> repeat
  drop ?sequence in-order-before ;

primitive: distl ( pair -- pairs )
  ?pair ?sequence { x ys }  empty  ys each x swap pair pile end-each  in-order ;

primitive: distr ( pair -- pairs )
  ?pair { xs y }  empty  xs ?sequence each y pair pile end-each  in-order ;

\ Rearranging.

: heads ( rows -- sequence ) empty swap each head pile end-each in-order ;
: tails ( rows1 -- rows2 ) empty swap each tail pile end-each in-order ;

: width ( rows -- u )
  \ The length that the rows must all have.
  dup head ?sequence #elements swap
  each ?sequence #elements over <> if "the rows differ in length" undefined then end-each ;

primitive: trans ( rows -- columns )
  ?sequence dup 0= ?exit  { rows }
  empty  rows width 0 ?do rows heads pile  rows tails to rows loop  in-order ;

primitive: reverse ( xs -- ys ) ?sequence empty swap pile-all ;
primitive: rotl ( xs -- ys ) ?sequence dup if uncons swap append-right then ;
primitive: rotr ( xs -- ys ) ?sequence dup if cut-last head swap cons then ;

primitive: split ( xs -- pair )
  \ The front gets the odd element.
  ?elements dup #elements 1+ 2/ cut >r in-order r> pair ;

primitive: pair ( xs -- pairs )
  \ An odd element at the end is in a sequence of its own.
  ?elements empty swap
  begin dup while  dup tail if 2 else 1 then cut >r in-order pile r>  repeat
  drop in-order ;
