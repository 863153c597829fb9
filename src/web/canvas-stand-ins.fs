\ The host words of canvas.ts, as the editor's analysis has them. They draw nothing.

: (wipe) ( -- ) ;
: (ink) ( u -- ) drop ;
: (box) ( x y width height -- ) 2drop 2drop ;
: (line) ( x1 y1 x2 y2 -- ) 2drop 2drop ;
: (disc) ( x y radius -- ) 2drop drop ;
: (label) ( c-addr u x y -- ) 2drop 2drop ;
: (pointer) ( -- x y flag ) 0 0 false ;

: (frame) ( -- )
  \ The analysis stops a word that waits, and so an animation at its first frame.
  16 ms ;
