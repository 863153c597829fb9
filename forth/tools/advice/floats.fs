\ Advice on 3.14 typed for a float. The standard reads it as the double-cell integer 314.

internal

32 constant max-double-text ( -- u )
max-double-text 1+ scratch: last-double ( -- c-addr )  \ The last that looked like a float, as a counted string.
variable last-double-line ( -- a-addr )
variable warned-of-point ( -- a-addr )

: float-but-for-e? ( c-addr u -- flag )
  \ True for a string that an E at its end would make a float.
  take-either-sign drop take-significand nip 0<> -rot nip 0= and  base @ 10 = and ;

: float-advice ( c-addr1 u1 -- c-addr2 u2 )
  \ Append the advice on the last double to a string.
  s"  is a double-cell integer; for a float, write " concatenate  last-double count concatenate  s" e" concatenate ;

: .last-double ( -- )
  last-double count s"  on line " concatenate last-double-line @ in-decimal concatenate float-advice type ;

: first-at-prompt? ( -- flag )
  \ True the first time that it is asked about a line typed at the prompt.
  interactive @ source-id 0= and warnings @ and  warned-of-point @ 0= and  dup if warned-of-point on then ;

: note-double ( -- )
  \ Remember the name that was parsed last if it looks like a float. A program has its reasons for 1.50, but
  \ a newcomer at the prompt is told once.
  token float-but-for-e?  token nip max-double-text <= and 0= if exit then
  token last-double place  source-line @ last-double-line !
  dpl @ 0> if first-at-prompt? if token float-advice source-place warn then then ;

' note-double translate-dcell !
:noname ( xd -- ) note-double compile-dcell ;  translate-dcell cell+ !

:noname ( -- ) defers booting  0 last-double c!  warned-of-point off ; is booting

: advise-on-floats ( -- )
  last-double c@ if .last-double
  else ." floats have a stack of their own; write 2e for the float 2, or convert with S>F" then
  cr  0 last-double c! ;

:noname ( n -- )
  dup defers explain
  dup float-stack-underflow = if advise-on-floats then
  dup undefined-word = swap detail-code @ = and if
    detail float-but-for-e?  detail '.' scan nip and if ." for a float, write " detail type 'e' emit cr then
  then ; is explain
