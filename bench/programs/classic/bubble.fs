\ The driver of Gforth's bubble.fs, which must be loaded first and checks the order itself.
\ Its main leaves one item behind.

require ../lib/checksum.fs

: bench ( n -- )
  0 ?do  main drop  list elements mix-cells  loop  .checksum ;
