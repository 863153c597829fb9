\ Times a DOES> word with an empty action, executed.

require ./subjects.fs

: repeatedly ( xt n -- )
  0 ?do  dup execute 1 swap +!  loop  drop ;

: bench ( n -- )
  ['] hits swap repeatedly  hits @ . cr ;
