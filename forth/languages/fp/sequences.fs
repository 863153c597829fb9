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

' noop primitive id
:noname ( pair -- x ) ?pair { n xs }  xs n ?integer selected ;  primitive pick
:noname ( xs -- x ) ?sequence dup if head then ;  primitive first
:noname ( xs -- x ) ?sequence dup if -1 selected then ;  primitive last
:noname ( xs -- ys ) ?elements tail ;  primitive tl
:noname ( xs -- ys ) ?elements cut-last drop ;  primitive tlr

\ Asking.

:noname ( xs -- n ) ?sequence #elements >integer ;  primitive length
:noname ( x -- truth ) has-elements? 0= >truth ;  primitive atom
:noname ( x -- truth ) empty = >truth ;  primitive null
:noname ( x -- x ) dup .object cr ;  primitive out

\ Building.

: append-right ( sequence1 object -- sequence2 ) >r  empty swap pile-all  r> pile in-order ;

: counted-to ( u -- sequence )
  empty swap begin dup while  dup >integer rot cons  swap 1- repeat drop ;

:noname ( pair -- zs ) ?pair { x ys }  x ys ?sequence cons ;  primitive apndl
:noname ( pair -- zs ) ?pair { xs y }  xs ?sequence y append-right ;  primitive apndr

:noname ( n -- xs )
  dup ?integer 0< if "an integer from 0 up" unsuitable then  integer> counted-to ;  primitive iota

:noname ( xss -- xs )
  \ The last of the sequences is shared, not copied.
  ?sequence dup 0= ?exit
  empty swap begin uncons dup while >r ?sequence pile-all r> repeat
  drop ?sequence in-order-before ;  primitive concat

:noname ( pair -- pairs )
  ?pair ?sequence { x ys }  empty  ys each x swap pair pile end-each  in-order ;  primitive distl

:noname ( pair -- pairs )
  ?pair { xs y }  empty  xs ?sequence each y pair pile end-each  in-order ;  primitive distr

\ Rearranging.

: heads ( rows -- sequence ) empty swap each head pile end-each in-order ;
: tails ( rows1 -- rows2 ) empty swap each tail pile end-each in-order ;

: width ( rows -- u )
  \ The length that the rows must all have.
  dup head ?sequence #elements swap
  each ?sequence #elements over <> if "the rows differ in length" undefined then end-each ;

:noname ( rows -- columns )
  ?sequence dup 0= ?exit  { rows }
  empty  rows width 0 ?do rows heads pile  rows tails to rows loop  in-order ;  primitive trans

:noname ( xs -- ys ) ?sequence empty swap pile-all ;  primitive reverse
:noname ( xs -- ys ) ?sequence dup if uncons swap append-right then ;  primitive rotl
:noname ( xs -- ys ) ?sequence dup if cut-last head swap cons then ;  primitive rotr

:noname ( xs -- pair )
  \ The front gets the odd element.
  ?elements dup #elements 1+ 2/ cut >r in-order r> pair ;  primitive split

:noname ( xs -- pairs )
  \ An odd element at the end is in a sequence of its own.
  ?elements empty swap
  begin dup while  dup tail if 2 else 1 then cut >r in-order pile r>  repeat
  drop in-order ;  primitive pair
