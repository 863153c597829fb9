\ Times a DOES> word that adds to a float, compiled.

require ./subjects.fs

: bench ( n -- )
  0 ?do  advance  loop  .odometer ;
