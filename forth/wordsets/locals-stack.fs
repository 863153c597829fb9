\ The locals stack, for locals that give their address: W^ and its like, and buffers. Native code keeps a
\ frame in registers, so such a local lies here, and its slot holds its address.
\
\ The stack grows down from the end of the lines area. A word has room on it from the first such
\ declaration that it runs. A slot of its own, which starts as 0, holds the base of that room.
\
\   {: w^ x :}    (local@) base  (lit) depth  claim-room  (local!) base  cell-into  (local!) x
\   EXIT and ;    (local@) base  release-room  exit
\
\ CATCH and TRY put locals-top back, and so does an uncaught throw.

internal

locals-stack-overflow message: locals stack overflow

: claim-room ( x1 u -- addr x2 )
  \ The place u bytes below the base x1; for 0 the base is the top. It can be claimed again, as in a loop.
  swap dup 0= locals-top @ and or  tuck swap -
  dup notes-end @ lines-used @ + < locals-stack-overflow ?throw
  dup locals-top @ min locals-top !  swap ;

: release-room ( x -- )
  \ Give back the room whose base is x, unless none was claimed.
  ?dup if locals-top ! then ;

: used-room ( -- addr u )
  \ The part of the locals stack that is in use.
  locals-top @ heap-start @ over - ;

\ Giving a local its first value.

: cell-into ( x a-addr -- a-addr ) tuck ! ;
: pair-into ( x1 x2 a-addr -- a-addr ) dup >r 2! r> ;
: float-into ( f-addr -- f-addr ) ( F: r -- ) dup f! ;
: char-into ( char a-addr -- a-addr ) swap $ff and over ! ;
: complex-into ( f-addr -- f-addr ) ( F: r1 r2 -- ) dup float+ f! dup f! ;

: zeros-into ( u a-addr -- a-addr )
  \ Clear u bytes. For a small buffer, a few stores are quicker than FILL.
  tuck swap dup 16 cells > if erase else bounds do i off cell +loop then ;

\ Recognizing that code.

8 cells constant /claim ( -- u )  \ Without the last store.
3 cells constant /release ( -- u )

: claim-at? ( addr -- flag ) dup @ ['] (local@) =  swap 4 cells + @ ['] claim-room = and ;
: release-at? ( addr -- flag ) dup @ ['] (local@) =  swap 2 cells + @ ['] release-room = and ;
