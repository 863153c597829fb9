\ A running checksum that is the same on 32-bit and 64-bit cells.

variable checksum  1 checksum !

: mix ( x -- )
  \ Fold the low 30 bits of x into the checksum.
  checksum @ 31 * +  $3fffffff and  dup 15 rshift xor  checksum ! ;

: mix-cells ( a-addr u -- )
  cells over + swap ?do  i @ mix  1 cells +loop ;

: mix-chars ( c-addr u -- )
  over + swap ?do  i c@ mix  loop ;

: .checksum ( -- )
  checksum @ . cr ;
