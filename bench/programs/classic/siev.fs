\ The driver of Gforth's siev.fs, which must be loaded first.

require ../lib/checksum.fs

: check-primes ( -- )
  primes 1899 <> abort" wrong number of primes"  flags 8190 mix-chars ;

: bench ( n -- )
  0 ?do  main check-primes  loop  .checksum ;
