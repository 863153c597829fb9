\ Times a deferred word, compiled, whose action changes before every call.

require ./subjects.fs

: bench ( n -- )
  >r  ['] first-half 0
  r> 0 ?do  swap other-half dup is hook  swap hook  loop  . drop cr ;
