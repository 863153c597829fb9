\ Times a DOES> word that adds to a float, executed.

require ./subjects.fs

: repeatedly ( xt n -- )
  0 ?do  dup execute  loop  drop ;

: bench ( n -- )
  ['] advance swap repeatedly  .odometer ;
