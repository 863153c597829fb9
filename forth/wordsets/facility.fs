\ The Facility word set: the screen and time. See also structures.fs and keys.fs.

internal

: .csi ( -- )
  \ Print the two characters that start an escape sequence.
  27 emit '[' emit ;

: .decimal ( n -- ) in-decimal type ;

public

: at-xy ( u1 u2 -- )
  \ Move the cursor to column u1 and row u2, both counted from 0.
  .csi 1+ .decimal ';' emit 1+ .decimal 'H' emit ;

: page ( -- )
  \ Clear the screen, and move the cursor to its top left.
  .csi ." 2J" 0 0 at-xy ;

: emit? ( -- flag )
  \ True if output can be taken, which it always can.
  true ;

: ms ( u -- )
  \ Wait for at least u milliseconds.
  1000 um* utime d+ (sleep-until) ;

environment-answers

true constant facility ( -- flag )
true constant facility-ext ( -- flag )
