\ Times a deferred word, executed, whose action stays the same DOES> word.

require ./subjects.fs

' hits is hook

: repeatedly ( xt n1 -- n2 )
  0 swap 0 ?do  over execute [ hits ] literal = -  loop  nip ;

: bench ( n -- )
  ['] hook swap repeatedly . cr ;
