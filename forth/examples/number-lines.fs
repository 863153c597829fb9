#!/usr/bin/env weft
\ A filter: copies stdin to stdout, with a number before each line.
\ With an argument, it shows only the lines that hold that text:
\
\   weft forth/examples/number-lines.fs error < build.log

next-arg 2constant wanted ( -- c-addr u )

\ The line is read in pieces into a buffer that grows, so it may have any length.
4096 constant /piece ( -- u )
0 value line ( -- c-addr )

: read-piece ( u1 -- u2 flag )
  \ Read on after the u1 characters so far; flag is false at the end of the input.
  line over /piece + resize throw to line
  line + /piece stdin read-line throw ;

: next-line ( -- c-addr u flag )
  0 begin dup read-piece over /piece = while drop + repeat
  >r + line swap  dup 0<> r> or ;

: wanted? ( c-addr u -- flag ) wanted search nip nip ;

: number-lines ( -- )
  1 begin next-line while
    2dup wanted? if 2 pick 6 .r 2 spaces type cr else 2drop then  1+
  repeat 2drop drop ;

number-lines
