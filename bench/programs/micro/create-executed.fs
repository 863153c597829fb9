\ Times a created word, executed.

require ./subjects.fs

: repeatedly ( xt n -- )
  0 ?do  dup execute 1 swap +!  loop  drop ;

: bench ( n -- )
  ['] tally swap repeatedly  tally @ . cr ;
