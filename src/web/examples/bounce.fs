\ FRAME is a host word that waits for a promise, here
\ in the middle of a loop. Press the canvas to move
\ the ball, and any key to end.

18 constant radius ( -- u )

\ An axis is a position, a speed and a size.
create across ( -- a-addr )  60 , 5 , canvas-width ,
create down ( -- a-addr )  60 , 3 , canvas-height ,

: speed ( axis -- a-addr ) cell+ ;
: size ( axis -- u ) 2 cells + @ ;

: advance ( axis -- )
  >r  r@ speed @ r@ +!
  r@ @ radius < if r@ speed @ abs r@ speed ! then
  r@ @ r@ size radius - > if
    r@ speed @ abs negate r@ speed !
  then rdrop ;

: follow ( -- )
  pointer if down ! across ! else 2drop then ;

: draw ( -- )
  wipe  $8b96a8 ink  s" Any key ends it." 12 12 label
  $f0b35a ink  across @ down @ radius disc ;

: bounce ( -- )
  begin
    follow  across advance  down advance  draw frame
  key? until  key drop ;

bounce
