\ >R and its like outside a definition. The interpreter's own return stack cannot hold anything from one
\ word to the next, so these use a stack apart. ABORT" works there too.

internal

64 constant max-parked ( -- u )
max-parked cells scratch: parked ( -- a-addr )
cell scratch: #parked ( -- a-addr )

: park ( x -- )
  \ >R outside a definition.
  #parked @ max-parked = if s" the limit outside a definition is 64 items" return-stack-overflow throw-with then
  parked #parked @ th!  1 #parked +! ;

: unpark ( -- x )
  \ R> outside a definition.
  -1 #parked +!  parked #parked @ th@ ;

: ?parked ( nt u -- )
  \ Throw unless u items are parked. With nothing to take, the word is one that only a definition can use.
  #parked @ u> if dup not-interpretable then drop ;

: park-many ( i*x n -- )
  \ N>R outside a definition.
  dup 0 ?do swap park loop park ;

: unpark-many ( nt -- i*x n )
  \ NR> outside a definition.
  dup 1 ?parked  unpark tuck ?parked  dup 0 ?do unpark swap loop ;

: interpret-return-word ( i*x nt -- j*x )
  \ Interpret a compile-only word if it is one of these, and else pass it on.
  dup nt>xt case
    ['] >r of drop park endof
    ['] 2>r of drop swap park park endof
    ['] r> of 1 ?parked unpark endof
    ['] r@ of drop  #parked @ if unpark dup park else r@ then endof
    ['] rdrop of 1 ?parked unpark drop endof
    ['] 2r> of 2 ?parked unpark unpark swap endof
    ['] 2r@ of 2 ?parked unpark unpark swap 2 #parked +! endof
    ['] n>r of drop park-many endof
    ['] nr> of unpark-many endof
    ['] abort" of drop parse-quoted (abort") endof
    drop defers interpret-compile-only exit
  endcase ;

' interpret-return-word is interpret-compile-only

:noname ( -- ) #parked off  defers definition-abandoned ; is definition-abandoned

public

: >exec ( addr -- ) ( R: -- nest-sys )
  \ Run the threaded code at addr, such as a return address, up to its EXIT .
  >r ;
