\ Reading bytes and lines.

: fill-buffer ( channel -- )
  \ Read ahead into a buffer that has been used up. At the end of the file it stays empty.
  dup >fd @ {: channel fd :}  channel text? if exit then
  drain-all  channel empty-buffer
  begin fd channel >buffer /buffer transfer fd_read fd readable-event must-retry? 0= until
  result l@ channel >limit +! ;

: read-ahead ( channel -- c-addr u )
  \ The bytes that come next; none at the end of the file.
  {: channel :}  channel can-read ?mode  channel drain
  channel lent-part nip 0= if channel fill-buffer then  channel lent-part ;

: ahead-of-line ( channel -- c-addr u )
  \ The same, for all but KEY. A terminal lets the line be edited first.
  dup input-channel = if false read_keys drop then  read-ahead ;

: more-bytes ( channel -- c-addr u )
  \ The same, for a read that FILE-EOF? is to know of.
  dup >r ahead-of-line  dup 0= if r@ has-met-end set-mode then  rdrop ;

: take-bytes ( c-addr u channel -- )
  \ Move so many of the bytes that have been read ahead to c-addr.
  {: buffer length channel :}  channel >next @ buffer length move  length channel >next +! ;

: read-bytes ( c-addr u1 fileid -- u2 )
  >channel 0 {: buffer size channel length :}  channel can-read ?mode
  begin length size < while
    channel more-bytes nip size length - min ?dup while
    buffer length + over channel take-bytes  +to length
  repeat then
  channel drain  channel window-reader lend  length ;

: line-length ( c-addr u1 -- u2 )
  \ How many of these bytes come before a line end.
  tuck 0 ?do dup i + c@ line-end? if 2drop i unloop exit then loop drop ;

: skip-line-end ( channel -- )
  \ Step over the LF, CR or CR LF that comes next.
  {: channel :}  channel >next @ c@  1 channel >next +!
  13 = if channel ahead-of-line if c@ 10 = if 1 channel >next +! then else drop then then ;

: read-a-line ( c-addr u1 channel -- u2 flag )
  \ Read up to a line end, or else u1 bytes. Flag is false at the end of the file.
  0 {: buffer size channel length :}
  channel more-bytes nip 0= if 0 false exit then
  begin length size < while
    channel more-bytes size length - min ?dup 0= if drop length true exit then
    tuck line-length  buffer length + over channel take-bytes  dup +to length
    <> if channel skip-line-end  length true exit then
  repeat length true ;

: read-data-line ( c-addr u1 fileid -- u2 flag )
  >channel dup >r read-a-line  r> window-reader lend ;

:noname ( c-addr u1 fileid -- u2 ior ) third third ?range  ['] read-bytes 3 1 with-ior ; 35 provides
:noname ( c-addr u1 fileid -- u2 flag ior ) third third ?range  ['] read-data-line 3 2 with-ior ; 36 provides
:noname ( fileid -- flag ) >channel has-met-end mode? ; 51 provides
:noname ( fileid -- flag ior ) [: >channel ahead-of-line nip 0= ;] 1 1 with-ior ; 176 provides
