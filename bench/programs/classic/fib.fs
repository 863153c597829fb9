\ The driver of Gforth's fib.fs, which must be loaded first. Its main drops the result, so this calls fib.

require ../lib/checksum.fs

: bench ( n -- )
  0 ?do  34 fib  dup 9227465 <> abort" wrong Fibonacci number"  mix  loop  .checksum ;
