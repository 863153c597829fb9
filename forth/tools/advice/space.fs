\ Advice on a dictionary that is full.

internal

: .size ( u -- )
  \ Print a number of bytes, in the largest unit that leaves some.
  dup 20 rshift ?dup if .n ."  MiB" drop exit then
  dup 10 rshift ?dup if .n ."  KiB" drop else .n ."  bytes" then ;

: advise-on-space ( -- )
  ." the dictionary has " dictionary-end @ dictionary - .size ." , with " unused .size
  ."  unused; the option -m sets its size, and large data can come from ALLOCATE" cr ;

:noname ( n -- )
  dup defers explain  dup dictionary-full = swap detail-code @ <> and if advise-on-space then ; is explain
