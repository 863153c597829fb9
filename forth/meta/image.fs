\ Writing the image file. docs/images.md describes the format.

1 constant memory-section ( -- n )
2 constant notes-section ( -- n )
28 constant /image-header ( -- u )

\ Everything after the checksum goes through a sink twice: first to be summed, then to be written.
defer sink ( c-addr u -- )
variable crc ( -- a-addr )
variable image-length ( -- a-addr )
variable output ( -- a-addr )

: crc-step ( u1 -- u2 ) 8 0 do dup 1 rshift swap 1 and if $edb88320 xor then loop ;
: crc-table, ( -- ) 256 0 do i crc-step , loop ;
create crc-table ( -- a-addr )  crc-table,

: sum ( c-addr u -- )
  dup image-length +!
  crc @ rot rot over + swap ?do
    dup i c@ xor $ff and cells crc-table + @ swap 8 rshift xor
  loop crc ! ;

: write ( c-addr u -- ) output @ write-file if s" cannot write the image" fail then ;

create cell-bytes ( -- c-addr )  4 allot
: put ( x -- ) cell-bytes le!  cell-bytes 4 sink ;

: section ( addr u at kind -- ) put put dup put t-aligned range>host sink ;

: contents ( -- )
  vm-level put  0 put
  shared /shared shared memory-section section
  dictionary there over - dictionary memory-section section
  notes-address notes-used t@ 0 notes-section section ;

: write-image ( c-addr u -- )
  $ffffffff crc !  /image-header 8 - image-length !  ['] sum is sink  contents
  2dup w/o bin create-file if drop s" cannot create" fail-with then  output ! 2drop
  ['] write is sink
  s" WEFTIMG" sink  26 cell-bytes c! cell-bytes 1 sink
  image-version put  image-length @ put  crc @ invert put  contents
  output @ close-file if s" cannot write the image" fail then ;
