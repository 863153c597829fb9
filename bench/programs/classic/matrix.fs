\ The driver of Gforth's matrix.fs, which must be loaded first.

require ../lib/checksum.fs

: bench ( n -- )
  0 ?do  main  imr mat-size mix-cells  loop  .checksum ;
