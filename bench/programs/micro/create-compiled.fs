\ Times a created word, compiled.

require ./subjects.fs

: bench ( n -- )
  0 ?do  1 tally +!  loop  tally @ . cr ;
