\ What the system and the libraries leave to lib/tasker.fs, so that each task can have its own.

internal

0 value receiver ( -- object )  \ THIS of lib/objects.fs, which may be loaded before the tasker or after it.

-1 constant user-mark ( -- x )  \ In the does-field of a variable that USER has made before the tasker was loaded.

\ PAD lies past the address that this cell holds. A task has a cell of its own, with 0 until it needs a pad.
dp value pad-anchor ( -- a-addr )

$10000 constant /task-pad ( -- u )

: make-pad ( -- addr )
  \ Give the running task its pad.
  pad-offset /task-pad + allocate throw  dup pad-anchor ! ;

public

: pad ( -- c-addr )
  \ A scratch area of at least 64 KiB. It moves with HERE; each task but the main one has its own, which stays.
  pad-anchor @ dup 0= if drop make-pad then  aligned pad-offset + ;

: user ( "name" -- )
  \ Define a variable of which each task has its own, once tasker.fs is loaded.
  variable  user-mark recent @ >does ! ;
