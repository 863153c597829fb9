\ For SEE: the source of calls, numbers and strings.

internal

: number-text ( n -- c-addr u )
  \ The source for a number. In any radix but ten, a prefix keeps it from being taken for a word.
  base @ 10 = if n>text exit then
  base @ 16 = if 0 <# #s '$' hold #> else in-decimal s" #" 2swap concatenate then ;

: number-item ( n -- ) number-text item ;

: public-name-for ( xt n -- nt | 0 )
  \ A word that can be found, and has xt in the field at offset n, if xt itself cannot be found.
  {: xt n :}  xt visible? if 0 exit then
  newest @ begin dup while
    dup n + @ xt = if dup visible? if exit then then  >previous @
  repeat ;

: ticked ( xt -- nt )
  \ The word that ' must be given to get xt.
  dup 0 >interpretation public-name-for ?dup if nip then ;

: bracketed ( c-addr1 u1 c-addr2 u2 -- )
  \ Show two strings between [ and ] .
  join-with-space s" [" 2swap join-with-space s" ]" items ;

: postponed ( nt -- )
  \ Show POSTPONE and the name of a word.
  s" postpone" rot name>string items ;

: .call ( xt -- )
  \ Show source that compiles a call of xt.
  dup ['] compile-cell = if drop ['] literal then
  dup ['] compile-dcell = if drop ['] 2literal then
  dup 0 >compilation public-name-for ?dup if postponed drop exit then
  ticked  dup named? 0= if number-text s" compile," bracketed exit then
  dup immediate-bit has-flag? if postponed exit then
  dup >compilation @ if s" '" rot name>string join-with-space s" compile," bracketed else name>string item then ;

: nameable? ( x -- flag )
  \ True if x is an execution token that can be written with a name.
  dup token? if ticked named? else drop false then ;

: accessor ( xt1 xt2 -- c-addr u )
  \ The word that compiles xt1 after the body of xt2; empty if there is none.
  dup @ dodefer = if
    drop dup ['] ! = if drop s" is" else ['] @ = if s" action-of" else s" " then then exit
  then
  dup ['] store-action catch if 2drop drop s" " exit then
  nip = if s" to" else s" " then ;

: well-formed? ( xchar u -- flag )
  \ True for a printable character beyond ASCII that u bytes of UTF-8 stand for in the proper way.
  over xc-size =  over $a0 $110000 within and  swap $d800 $e000 within 0= and ;

: plain? ( c-addr u -- flag )
  \ True if a string starts with a character that can stand between quotes as it is.
  first-character dup 1 > if well-formed? exit then
  drop  dup bl 127 within  over '"' <> and  swap 9 = or ;

: past-character ( c-addr1 u1 -- c-addr2 u2 )
  \ Take one plain character, or else one byte, off the start of a string.
  2dup plain? if 2dup first-character nip else 1 then /string ;

: quotable? ( c-addr u -- flag )
  \ True if a string needs no escapes.
  begin dup while 2dup plain? while past-character repeat then nip 0= ;

: escape-text ( char -- c-addr u )
  \ The escape of S\" for a byte.
  case
    '"' of s\" \\\"" endof  '\' of s" \\" endof  10 of s" \n" endof  27 of s" \e" endof
    <# dup 15 and >digit hold  dup 4 rshift >digit hold  s" \x" holds  dup 0 #> rot
  endcase ;

: with-escapes ( c-addr1 u1 -- c-addr2 u2 )
  \ A string as S\" must be given it. The result lies in free-lines.
  free-lines drop dup 2swap begin dup while
    2dup plain? 2 pick c@ '\' <> and if 2dup first-character nip 2 pick swap else over c@ escape-text then
    2swap 2>r  rot 2dup + >r swap move r>  2r> past-character
  repeat 2drop over - ;

: quoted ( c-addr1 u1 c-addr2 u2 -- )
  \ A text, after the word that parses it.
  2swap join-with-space s\" \"" concatenate item ;

: .string ( c-addr u -- )
  \ Show a string literal.
  2dup quotable? if s\" s\"" else with-escapes s\" s\\\"" then quoted ;

: .float ( addr -- )
  \ Show the literal for the float at addr.
  dup f@ finite? if f@ float-text item exit then
  \ Infinities and NaN have no literal.
  f@ fdup fdup f= if f0< if s" -1e" else s" 1e" then else fdrop s" 0e" then  s" 0e f/" items ;
