\ Advice on 3.14 typed for a float. The standard reads it as the double-cell integer 314.

internal

32 constant max-pointed ( -- u )
max-pointed 1+ buffer: pointed ( -- c-addr )  \ The last double that looked like a float, as a counted string.
variable pointed-line ( -- a-addr )
variable warned-of-point ( -- a-addr )

: float-but-for-e? ( c-addr u -- flag )
  take-either-sign drop take-significand nip 0<> -rot nip 0= and  base @ 10 = and ;

: float-advice ( c-addr1 u1 -- c-addr2 u2 )
  s"  is a double-cell integer; for a float, write " concatenate  pointed count concatenate  s" e" concatenate ;

: .pointed ( -- ) pointed count s"  on line " concatenate pointed-line @ in-decimal concatenate float-advice type ;

: first-at-prompt? ( -- flag )
  interactive @ source-id 0= and warnings @ and  warned-of-point @ 0= and  dup if warned-of-point on then ;

: note-double ( -- )
  \ A program has its reasons for 1.50, but a newcomer at the prompt is told once.
  token float-but-for-e?  token nip max-pointed <= and 0= if exit then
  token pointed place  source-line @ pointed-line !
  dpl @ 0> if first-at-prompt? if token float-advice source-place warn then then ;

' note-double translate-dcell !
:noname ( xd -- ) note-double compile-dcell ;  translate-dcell cell+ !

:noname ( -- ) defers booting  0 pointed c!  warned-of-point off ; is booting

: advise-on-floats ( -- )
  pointed c@ if .pointed else ." floats have a stack of their own; write 2e for the float 2, or convert with S>F" then
  cr  0 pointed c! ;

:noname ( n -- )
  dup defers explain
  dup float-stack-underflow = if advise-on-floats then
  dup undefined-word = swap detail-code @ = and if
    misspelt float-but-for-e?  misspelt '.' scan nip and if ." for a float, write " misspelt type 'e' emit cr then
  then ; is explain
