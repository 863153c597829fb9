\ Times a deferred word, compiled, whose action stays the same DOES> word.

require ./subjects.fs

' hits is hook

: bench ( n -- )
  0 swap 0 ?do  hook [ hits ] literal = -  loop  . cr ;
