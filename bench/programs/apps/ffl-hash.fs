\ The driver of the Forth Foundation Library's MD5, SHA-1, SHA-256 and CRC-32.

include ffl/md5.fs
include ffl/sh1.fs
include ffl/sh2.fs
include ffl/crc.fs
require ../lib/checksum.fs
require ../lib/xorshift.fs

32768 constant /message
create message /message allot

md5-create md5
sh1-create sha1
sh2-create sha256
crc-create crc32

: scramble ( -- )  /message 0 do  256 below message i + c!  loop ;
: alter ( -- )  256 below  message /message below + c! ;
: mix-all ( x1 .. xu u -- )  0 do mix loop ;

: digest ( c-addr u -- )
  md5 md5-reset  2dup md5 md5-update  md5 md5-finish 4 mix-all
  sha1 sh1-reset  2dup sha1 sh1-update  sha1 sh1-finish 5 mix-all
  sha256 sh2-reset  2dup sha256 sh2-update  sha256 sh2-finish 8 mix-all
  crc32 crc-reset  crc32 crc-update  crc32 crc-finish mix ;

: bench ( n -- )
  scramble  0 ?do  alter  message /message digest  loop  .checksum ;
