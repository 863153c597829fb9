\ Reading and writing small pieces without calling the host. src/host/windows.ts is the other half.
\
\ A service that has read or written a file lends it a window: the next bytes to be read, or room for
\ the next to be written. Each word here does its work in the window if it can, and else calls the
\ service. The host may close a window after any step, so moving window-next must come last.
\
\        used            still lent
\   ├───────────────┼──────────────────┤
\               window-next        window-end, or 0 once closed

internal

1 uses-windows !

: >window ( fileid -- window )
  \ The window that a file may be lent. Several files share each, and take turns.
  [ #windows 1- ] literal and  /window *  windows + ;

: rest-of-window ( window -- c-addr n )
  \ The part of a window that has not been used; n is negative if the window is closed.
  dup window-next @  swap window-end @ over - ;

: window-bytes ( fileid offset -- c-addr n )
  \ The bytes that the file has for the use at that offset of its window; none unless n is positive.
  over >window dup >r + @ =  r> rest-of-window rot and ;

: room-to-write ( fileid -- c-addr n ) window-writer window-bytes ;
: bytes-to-read ( fileid -- c-addr n ) window-reader window-bytes ;
: source-to-read ( fileid -- c-addr n ) window-source window-bytes ;

: advance-window ( u fileid -- )
  \ Count u more bytes of the file's window as used.
  >window window-next +! ;

: fits? ( u n -- flag )
  \ True if u bytes are fewer than the n that a window has left.
  0 max u< ;

\ Finding the end of a line.

: printable-cell? ( x -- flag )
  \ True if every byte of x is ASCII from the space up.
  dup [ bl in-each-byte ] literal - or  [ $80 in-each-byte ] literal and 0= ;

: skip-printable ( c-end c-addr1 -- c-end c-addr2 )
  \ Skip ASCII from the space up, but not past c-end.
  begin 2dup cell+ > while dup @ printable-cell? while cell+ repeat then
  begin 2dup > while dup c@ bl - 96 u< while 1+ repeat then ;

: line-end? ( char -- flag ) dup 10 = swap 13 = or ;

: past-line-end ( c-addr1 -- c-addr2 )
  \ Step over the LF, CR or CR LF at c-addr1.
  dup c@ 13 =  over 1+ c@ 10 = and  - 1+ ;

: take-line ( c-addr1 c-addr2 c-addr3 fileid -- u )
  \ Copy the line that lies from c-addr2 to c-addr3 in the window to c-addr1, and advance past its end.
  >r  2dup past-line-end swap - >r
  over - >r  swap r@ move  r> r> r> advance-window ;

: search-range ( u c-addr n -- c-addr c-end c-addr )
  \ Where a line of less than u bytes can end. The last byte is left out, since it may be half of a CR LF.
  1- 0 max rot umin  over + over ;

: read-plain-line ( c-addr u1 fileid -- u2 true | false )
  \ Do what (read-source) would, if the window has a line of plain ASCII, which has no byte-order mark.
  >r  r@ source-to-read search-range
  begin skip-printable 2dup > while dup c@ 9 = while 1+ repeat
    dup c@ line-end? if nip r> take-line true exit then
  then 2drop 2drop rdrop false ;

: read-byte ( fileid -- char true | false )
  \ Take the next byte if the window has it.
  dup bytes-to-read 0> if c@  1 rot advance-window  true else 2drop false then ;

: read-piece ( c-addr u1 fileid -- u2 ior )
  \ Like READ-FILE, out of the window if that has enough.
  >r  dup r@ bytes-to-read rot swap fits? 0= if drop r> (read-file) exit then
  -rot dup >r move  r> dup r> advance-window  0 ;

public

: read-line ( c-addr u1 fileid -- u2 flag ior )
  \ Read a line; flag is false at the end.
  >r  dup r@ bytes-to-read search-range
  begin skip-printable 2dup > while
    dup c@ line-end? if nip rot drop r> take-line true 0 exit then  1+
  repeat 2drop drop  r> (read-line) ;

: write-file ( c-addr u fileid -- ior )
  \ Write u bytes.
  >r  dup r@ room-to-write rot swap fits? 0= if drop r> (write-file) exit then
  swap dup >r move  r> r> advance-window  0 ;

: emit-file ( char fileid -- ior )
  \ Write one byte.
  dup room-to-write 0> if rot swap c!  1 swap advance-window  0 else drop (emit-file) then ;
