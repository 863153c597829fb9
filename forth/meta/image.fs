\ Writing the image file. docs/images.md describes the format.

\ A Weft that knows only 32-bit cells would ignore the flag, so the version has to stop it.
4 constant wide-flag ( -- x )
: image-version ( -- n ) cell-bits 64 = if 2 else 1 then ;
: image-flags ( -- x ) cell-bits 64 = wide-flag and ;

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

\ A field of the file has 32 bits at either width.
create field-bytes ( -- c-addr )  4 allot
: put ( x -- ) field-bytes le32!  field-bytes 4 sink ;

: section ( addr u at kind -- ) put put t-aligned dup put range>host sink ;

: contents ( -- )
  vm-level put  image-flags put
  shared /shared shared memory-section section
  dictionary there over - dictionary memory-section section
  notes-address notes-used t@ 0 notes-section section ;

: write-image ( c-addr u -- )
  $ffffffff crc !  /image-header 8 - image-length !  ['] sum is sink  contents
  2dup w/o bin create-file if drop s" cannot create" fail-with then  output ! 2drop
  ['] write is sink
  s" WEFTIMG" sink  26 field-bytes c! field-bytes 1 sink
  image-version put  image-length @ put  crc @ invert put  contents
  output @ close-file if s" cannot write the image" fail then ;
