\ Snake, for a terminal. Steer with the arrow keys, and press q to stop.
\
\   weft forth/examples/snake.fs
\   weft forth/examples/snake.fs --build snake

30 constant most-columns ( -- u )
15 constant most-rows ( -- u )
most-columns most-rows * constant most-squares ( -- u )

0 value columns ( -- u )
0 value rows ( -- u )

: #squares ( -- u ) columns rows * ;

: fit-board ( -- )
  \ A square is two characters wide, and the score needs a line.
  form 2/ most-columns min 5 max to columns  1- most-rows min 5 max to rows ;

150 value pause ( -- u )  \ The milliseconds between two moves.

\ The board. A square is a number, row by row; what is drawn on it is all that the game remembers of it.

create board ( -- c-addr )  most-squares allot

: square@ ( square -- char ) board + c@ ;
: square! ( char square -- ) 2dup board + c!  columns /mod swap 2* swap at-xy emit ;

: edge? ( square -- flag ) columns /mod 1 rows 1- within swap 1 columns 1- within and 0= ;
: draw-board ( -- ) page  #squares 0 do i edge? if '#' else bl then i square! loop ;

variable seed ( -- a-addr )  utime drop seed !

: random ( u1 -- u2 ) seed @ 1664525 * 1013904223 + dup seed !  um* nip ;

: drop-food ( -- )
  \ On the first free square from a random one on.
  #squares random #squares bounds do
    i #squares mod dup square@ bl = if '*' swap square! unloop exit then  drop
  loop ;

\ The snake: a queue of its squares, from its tail to its head.

create trail ( -- a-addr )  most-squares cells allot
variable tail ( -- a-addr )
variable head ( -- a-addr )
variable heading ( -- a-addr )  \ What a move adds to the square of the head; 0 until the first key.

: segment ( u -- a-addr ) #squares mod cells trail + ;
: score ( -- u ) head @ tail @ - ;

: grow ( square -- ) 1 head +!  dup head @ segment !  'O' swap square! ;
: shrink ( -- ) bl tail @ segment @ square!  1 tail +! ;

: crawl ( -- flag )
  \ Make one move; false if it ends the game.
  head @ segment @ heading @ +  dup square@ case
    '*' of grow drop-food true endof
    bl of grow shrink true endof
    nip false swap
  endcase ;

\ The game.

: turn ( n -- )
  \ A snake that has a body cannot turn back into it.
  dup heading @ + 0=  score 0> and if drop else heading ! then ;

: obey ( x -- flag )
  \ Act on a key; false if it ends the game.
  ekey>char if 'q' <> exit then
  ekey>fkey drop case
    k-left of -1 turn endof   k-up of columns negate turn endof
    k-right of 1 turn endof   k-down of columns turn endof
  endcase true ;

: steer ( -- flag ) ekey? heading @ 0= or if ekey obey else true then ;

: .score ( -- ) 0 rows at-xy ." Score: " score . ."  Arrow keys steer, q stops." ;

: new-game ( -- )
  fit-board draw-board
  0 head !  1 tail !  0 heading !  rows 2/ columns * columns 2/ + grow  drop-food ;

: snake ( -- )
  new-game begin .score steer while
    heading @ if crawl else true then while  pause ms
  repeat then
  cr ." Game over." cr ;

synonym main snake ( -- )

building? 0= [if] snake [then]
