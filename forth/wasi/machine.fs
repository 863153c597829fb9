\ The machine itself. The engine keeps its registers out of Forth's reach, so the builder adds a few services for
\ this host, in src/builder/services.ts. Native code hands back before each of them.

1000 service register@ ( u -- x )
1001 service register! ( x u -- )
1002 service grow-memory ( addr1 -- addr2 )  \ Make memory reach up to addr1 if it can; addr2 is its end.
1003 service drop-native ( addr -- )  \ Drop native code that depends on the dictionary from addr up.

\ As in src/vm/layout.ts.
69 constant frame-register ( -- u )
70 constant handler-register ( -- u )
71 constant base-register ( -- u )
72 constant reporting-register ( -- u )

: call-base ( -- addr )
  \ Where the program's part of the return stack starts.
  base-register register@ ;

: empty-returns ( -- ) ( R: i*x -- )
  \ Compile code that empties the return stack. It stands in the word itself, which can then never return.
  ]] call-base rp!  call-base frame-register register! [[ ; immediate

: abandon ( n -- )
  \ Go to the word for uncaught throws, past any CATCH, and keep the data stack.
  empty-returns  true reporting-register register!  uncaught-xt perform ;

(limit) constant memory-limit ( -- addr )
variable memory-end ( -- a-addr )  \ As far as it is known to reach.

: grow ( addr -- flag )
  \ Make memory reach up to addr.
  dup memory-limit u> if drop false exit then
  dup memory-end @ u> if dup grow-memory memory-end ! then  memory-end @ u<= ;

: forget-native ( addr -- ) dup native-end @ u< if drop-native else drop then ;

' abandon 1 provides  ' forget-native 2 provides  ' grow 3 provides  ' memory-limit 4 provides
