\ Writing the image file. docs/images.md describes the format.

\ A Weft that knows only 32-bit cells would ignore the flag, so the version has to stop it.
4 constant wide-flag ( -- x )
: image-version ( -- n ) cell-bits 64 = if 2 else 1 then ;
: image-flags ( -- x ) cell-bits 64 = wide-flag and ;

1 constant memory-section ( -- n )
2 constant notes-section ( -- n )
28 constant /image-header ( -- u )

\ The header holds the length and the checksum of what follows it. So the contents go through a sink
\ twice: the first time to be counted and summed, and the second time to be written.
defer sink ( c-addr u -- )
variable crc ( -- a-addr )
variable image-length ( -- a-addr )
variable output ( -- a-addr )

: crc-step ( u1 -- u2 )
  \ Divide eight more bits by the polynomial of CRC-32.
  8 0 do dup 1 rshift swap 1 and if $edb88320 xor then loop ;

: crc-table, ( -- ) 256 0 do i crc-step , loop ;
create crc-table ( -- a-addr )  crc-table,

: add-to-checksum ( c-addr u -- )
  \ The sink of the first pass.
  dup image-length +!
  crc @ rot rot over + swap ?do
    dup i c@ xor $ff and cells crc-table + @ swap 8 rshift xor
  loop crc ! ;

: write-bytes ( c-addr u -- )
  \ The sink of the second pass.
  output @ write-file if s" cannot write the image" fail then ;

\ A field of the file has 32 bits at either width.
create field-bytes ( -- c-addr )  4 allot

: emit-field ( x -- )
  \ Send the low 32 bits of x to the sink.
  field-bytes le32!  field-bytes 4 sink ;

: section ( addr u at kind -- )
  \ Send a section that holds u bytes of the target from addr, and is to be loaded at the address at.
  emit-field emit-field t-aligned dup emit-field range>host sink ;

: contents ( -- )
  \ Send all that follows the checksum.
  vm-level emit-field  image-flags emit-field
  shared /shared shared memory-section section
  dictionary there over - dictionary memory-section section
  notes-address notes-used t@ 0 notes-section section ;

: write-image ( c-addr u -- )
  \ Write the image to the file of this name.
  $ffffffff crc !  /image-header 8 - image-length !  ['] add-to-checksum is sink  contents
  2dup w/o bin create-file if drop s" cannot create" fail-with then  output ! 2drop
  ['] write-bytes is sink
  s" WEFTIMG" sink  26 field-bytes c! field-bytes 1 sink
  image-version emit-field  image-length @ emit-field  crc @ invert emit-field  contents
  output @ close-file if s" cannot write the image" fail then ;
