\ Times a deferred word, executed, whose action changes before every call.

require ./subjects.fs

: repeatedly ( xt n1 -- n2 )
  >r  ['] first-half 0
  r> 0 ?do  swap other-half dup is hook  swap 2 pick execute  loop  nip nip ;

: bench ( n -- )
  ['] hook swap repeatedly . cr ;
