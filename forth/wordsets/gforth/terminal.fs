\ Gforth's words for the cursor, for colours, and for the names of keys.

internal

: .move ( n char1 char2 -- )
  \ Move the cursor by n, with the final char1 if n is positive and otherwise with char2.
  third 0> select  swap abs ?dup if .csi .decimal emit else drop then ;

: on-terminal? ( -- flag ) (screen) nip 0<>  outfile-id stdout = and ;

: .parameter ( n -- )
  \ Print a further number of an escape sequence.
  ';' emit .decimal ;

: .colour ( colour n -- )
  \ Print the parameter for a colour, unless it is 0. N is 30 for the text, and 40 for the background.
  over if swap 15 swap - + .parameter else 2drop then ;

public

: at-deltaxy ( n1 n2 -- )
  \ Move the cursor n1 columns to the right and n2 rows down.
  swap 'C' 'D' .move  'B' 'A' .move ;

15 constant black ( -- colour )  \ A colour, for >FG and >BG .
14 constant red ( -- colour )  \ A colour, for >FG and >BG .
13 constant green ( -- colour )  \ A colour, for >FG and >BG .
12 constant yellow ( -- colour )  \ A colour, for >FG and >BG .
11 constant blue ( -- colour )  \ A colour, for >FG and >BG .
10 constant magenta ( -- colour )  \ A colour, for >FG and >BG .
9 constant cyan ( -- colour )  \ A colour, for >FG and >BG .
8 constant white ( -- colour )  \ A colour, for >FG and >BG .
6 constant defaultcolor ( -- colour )  \ The terminal's own colour, for >FG and >BG .

1 constant bold ( -- x )  \ The attribute of bold text.
2 constant underline ( -- x )  \ The attribute of underlined text.
4 constant blink ( -- x )  \ The attribute of blinking text.
8 constant invers ( -- x )  \ The attribute that exchanges the two colours.
16 constant strikethrough ( -- x )  \ The attribute of text that is struck through.
32 constant italic ( -- x )  \ The attribute of italic text.
64 constant invisible ( -- x )  \ The attribute of hidden text.
128 constant dim ( -- x )  \ The attribute of faint text.

: >fg ( colour -- x )
  \ The attribute of text in this colour.
  12 lshift ;

: >bg ( colour -- x )
  \ The attribute of text on this colour.
  8 lshift ;

: attr! ( x -- )
  \ Print what follows with these attributes, joined by OR . Only a terminal is told.
  {: x :}  on-terminal? 0= if exit then
  .csi '0' emit
  8 0 do  x 1 i lshift and if s" 14579382" drop i + c@ '0' - .parameter then  loop
  x 12 rshift 15 and 30 .colour  x 8 rshift 15 and 40 .colour  'm' emit ;

\ A theme gives attributes to kinds of text.

internal

variable dark-theme ( -- a-addr )
variable plain-theme ( -- a-addr )
variable input-attributes ( -- a-addr )
bold input-attributes !

: themed ( x1 x2 -- )
  \ Use the attributes x1 on a light background, and x2 on a dark one.
  dark-theme @ 0= select  plain-theme @ if invers and then  attr! ;

: coloured ( colour x -- )
  \ Use a colour with the attributes x, on either background.
  swap >fg or dup themed ;

public

: light-mode ( -- )
  \ Choose colours for a light background, as at first.
  dark-theme off  plain-theme off ;

: dark-mode ( -- )
  \ Choose colours for a dark background.
  dark-theme on  plain-theme off ;

: uncolored-mode ( -- )
  \ Have ERROR-COLOR and its like use no colours.
  plain-theme on ;

: magenta-input ( -- )
  \ Have INPUT-COLOR use magenta.
  magenta >fg input-attributes ! ;

: default-input ( -- )
  \ Have INPUT-COLOR use bold, as at first.
  bold input-attributes ! ;

: default-color ( -- )
  \ Print what follows plainly.
  0 attr! ;

: error-color ( -- )
  \ Print what follows as an error, in red.
  red 0 coloured ;

: error-hl-inv ( -- )
  \ Print what follows on red.
  red invers coloured ;

: error-hl-ul ( -- )
  \ Print what follows in red, underlined.
  red underline coloured ;

: warning-color ( -- )
  \ Print what follows as a warning, in blue or yellow.
  blue >fg yellow >fg themed ;

: info-color ( -- )
  \ Print what follows as information, in green or cyan.
  green >fg cyan >fg themed ;

: success-color ( -- )
  \ Print what follows in green.
  green 0 coloured ;

: input-color ( -- )
  \ Print what follows as input.
  input-attributes @ dup themed ;

: status-color ( -- )
  \ Print what follows on blue.
  blue invers coloured ;

: compile-color ( -- )
  \ Print what follows on magenta.
  magenta invers coloured ;

synonym postpone-color error-hl-inv ( -- )  \ Print what follows on red.

\ Keys.

internal

: key-constant ( u -- nt | 0 )
  \ The constant, such as K-LEFT, that gives this key; or 0. They follow each other in the dictionary.
  ['] k-eof begin dup ['] k-left u>= while  2dup body @ <> while  >previous @  repeat else drop 0 then nip ;

: .mask ( u xt -- )
  \ If the key u has the mask that xt gives, print its name and OR.
  dup execute rot and if space name>string type ."  or" else drop then ;

public

: simple-fkey-string ( u1 -- c-addr u2 )
  \ The name of a special key that has no masks.
  key-constant dup 0= invalid-numeric-argument ?throw  name>string ;

: fkey. ( u -- )
  \ Print the Forth phrase that gives a special key with its masks.
  dup k-shift-mask k-ctrl-mask or k-alt-mask or invert and simple-fkey-string type
  dup ['] k-shift-mask .mask  dup ['] k-ctrl-mask .mask  ['] k-alt-mask .mask ;
