\ Where static objects and functions are, and the words that fetch and store.

: fetcher ( type -- xt )
  dup narrow? 0= if wide? if ['] xd@ else ['] @ then exit then
  dup unsigned? swap size-of case
    1 of if ['] c@ else ['] sc@ then endof
    2 of if ['] w@ else ['] sw@ then endof
    swap if ['] l@ else ['] sl@ then swap
  endcase ;

: storer ( type -- xt )
  size-of case
    cell of ['] ! endof  1 of ['] c! endof  2 of ['] w! endof  4 of ['] l! endof  ['] xd! swap
  endcase ;

: store-now ( d addr type -!- ) dup wide? 0= if rot drop then  storer execute ;

: new-static ( type -- addr ) size-of cell+ new ;
: static-object ( addr type -- node ) tuck pointer-to number swap object-at ;

: give-storage ( symbol -- )
  \ Give a static variable its address, if it has none and its size is known.
  {: symbol :}
  symbol >address @ 0= symbol type-of complete? and if symbol type-of new-static symbol >address ! then ;

new-vector constant needed ( -- vector )  \ The global symbols that were used before they were defined.

: need ( symbol -- ) dup >first-use @ if drop else matched-place over >first-use !  needed push then ;

: function-address ( symbol -- xt )
  \ What a pointer to the function holds: its word, or else a deferred one that stands in for it.
  dup >address @ 0= if  noname defer  latestxt over >address !  dup need  then  >address @ ;

: define-function ( xt symbol -- )
  2dup >xt !  dup >address @ if >address @ defer! else >address ! then ;
