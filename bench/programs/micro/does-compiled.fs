\ Times a DOES> word with an empty action, compiled.

require ./subjects.fs

: bench ( n -- )
  0 ?do  1 hits +!  loop  hits @ . cr ;
