\ The lines of a source. Its bytes stay as they are, unless a byte-order mark says that it is UTF-16.

-269 constant wrong-encoding ( -- n )

: utf-16? ( c-addr u -- flag ) 2 >= swap w@ dup $feff = swap $fffe = or and ;

: rest-of-file ( channel -- c-addr u )
  \ Read all that is left into a transient string.
  0 0 0 {: channel text length room :}
  begin channel ahead-of-line nip ?dup while
    dup length + room > if  dup length + 2* to room  text room transient dup to text length move  then
    text length + over channel take-bytes  +to length
  repeat text length ;

: take-unit ( c-addr1 u1 flag -- c-addr2 u2 u3 )
  \ Take 16 bits off a text. Flag is true if their high byte comes first.
  >r  dup 2 < wrong-encoding ?throw  over w@ r> if wbe then  >r 2 /string r> ;

: take-character ( c-addr1 u1 flag -- c-addr2 u2 xchar )
  dup >r take-unit  dup $d800 $e000 within 0= if rdrop exit then
  $d800 - r> swap >r take-unit $dc00 - r>  2dup or $400 u>= wrong-encoding ?throw  10 lshift + $10000 + ;

: recode ( c-addr1 u1 -- c-addr2 u2 )
  \ Turn UTF-16 that starts with a byte-order mark into UTF-8 without one.
  over w@ $fffe =  over 2* transient dup {: big-endian? start next :}
  2 /string begin dup while big-endian? take-character next xc!+ to next repeat
  2drop  start next over - ;

: open-source ( channel -- )
  {: channel :}  channel is-source set-mode
  channel ahead-of-line utf-16? 0= if exit then
  channel rest-of-file recode  channel >fd @ 2 > if channel >fd @ fd_close drop then  channel hold-text ;

: without-mark ( c-addr u1 -- u2 )
  \ Take a byte-order mark off a line. Files that were joined have one at the start of any.
  2dup s\" \xef\xbb\xbf" string-prefix? if 3 - over 3 + third third move then  nip ;

: read-source-line ( c-addr u1 fileid -- u2 flag )
  >channel {: buffer size channel :}
  channel is-source mode? 0= if channel open-source then
  buffer size channel read-a-line  channel window-source lend
  over size < if buffer rot without-mark swap then ;

:noname ( c-addr u1 fileid -- u2 flag ior ) third third ?range  ['] read-source-line 3 2 with-ior ; 47 provides
