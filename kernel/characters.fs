\ Characters. A string may hold any bytes: those that make up a sequence of UTF-8 count as one character,
\ and so does each of the others.

internal

: continuation? ( char -- flag )
  \ True for a byte of UTF-8 that does not start a character.
  $c0 and $80 = ;

: utf-8-length ( char -- u )
  \ The number of bytes in a UTF-8 sequence that starts with char; 1 if it starts no longer one.
  dup $c2 $f5 within 0= if drop 1 exit then
  dup $e0 < if drop 2 exit then
  $f0 < if 3 else 4 then ;

: continuations? ( c-addr u -- flag )
  \ True if every byte of the string continues a character.
  bounds ?do i c@ continuation? 0= if false unloop exit then loop true ;

: decode-utf-8 ( c-addr u -- xchar )
  \ Join the low bits of the first byte of a sequence with six bits from each of the others.
  2dup $7f swap rshift swap c@ and
  -rot 1 /string bounds ?do 6 lshift i c@ $3f and or loop ;

: first-character ( c-addr u1 -- char u2 )
  \ Decode the first character of a string, which takes u2 bytes. A byte that starts no whole sequence
  \ stands for itself.
  over c@ utf-8-length  tuck <  over 1 = or if drop c@ 1 exit then
  2dup 1 /string continuations? if tuck decode-utf-8 swap else drop c@ 1 then ;

: past-character ( c-addr1 u1 -- c-addr2 u2 )
  \ A string without its first character.
  2dup first-character nip /string ;

: #characters ( c-addr u1 -- u2 )
  \ The number of characters in a string.
  0 >r  begin dup 0> while  past-character  r> 1+ >r  repeat  2drop r> ;

: without-cut-character ( c-addr u1 -- u2 )
  \ The length of a string without the bytes at its end that are only the start of a character.
  dup 3 min 1+ 1 ?do
    2dup + i - c@  dup continuation? 0= if utf-8-length i > i and - nip unloop exit then  drop
  loop nip ;
