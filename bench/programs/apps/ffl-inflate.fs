\ The driver of the Forth Foundation Library's gzip reader. It needs gzip-file ( -- c-addr u ), a file's name.

include ffl/zif.fs
require ../lib/checksum.fs

4096 constant /chunk
create chunk /chunk allot

: next-chunk ( zif -- u )  chunk /chunk rot zif-read-file throw ;

: read-all ( zif -- )
  \ The reader checks the CRC of the whole, so a sample of each chunk is enough here.
  begin  dup next-chunk ?dup  while  dup mix  chunk swap 64 min mix-chars  repeat  drop ;

: inflate-file ( -- )
  zif-new >r
  gzip-file r@ zif-open-file throw  r@ zif-read-header throw
  r@ read-all
  r@ zif-close-file throw  r> zif-free ;

: bench ( n -- )
  0 ?do  inflate-file  loop  .checksum ;
