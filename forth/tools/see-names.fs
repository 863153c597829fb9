\ For SEE: the source of calls, numbers and strings.

internal

: number-text ( n -- c-addr u )
  \ In any radix but ten, a prefix keeps it from being taken for a word.
  base @ 10 = if n>text exit then
  base @ 16 = if 0 <# #s '$' hold #> else in-decimal s" #" 2swap concatenate then ;

: number-item ( n -- ) number-text item ;

: front-of ( xt n -- nt | 0 )
  \ A word that can be found, and has xt in the field at offset n, if xt itself cannot be found.
  {: xt n :}  xt visible? if 0 exit then
  newest @ begin dup while
    dup n + @ xt = if dup visible? if exit then then  >previous @
  repeat ;

: ticked ( xt -- nt ) dup 0 >interpretation front-of ?dup if nip then ;

: bracketed ( c-addr1 u1 c-addr2 u2 -- ) joined s" [" 2swap joined s" ]" items ;
: postponed ( nt -- ) s" postpone" rot name>string items ;

: .call ( xt -- )
  dup ['] compile-cell = if drop ['] literal then
  dup ['] compile-dcell = if drop ['] 2literal then
  dup 0 >compilation front-of ?dup if postponed drop exit then
  ticked  dup named? 0= if number-text s" compile," bracketed exit then
  dup immediate-bit has-flag? if postponed exit then
  dup >compilation @ if s" '" rot name>string joined s" compile," bracketed else name>string item then ;

: nameable? ( x -- flag ) dup token? if ticked named? else drop false then ;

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
  2dup plain? if 2dup first-character nip else 1 then /string ;

: quotable? ( c-addr u -- flag )
  begin dup while 2dup plain? while past-character repeat then nip 0= ;

: escape-text ( char -- c-addr u )
  case
    '"' of s\" \\\"" endof  '\' of s" \\" endof  10 of s" \n" endof  27 of s" \e" endof
    <# dup 15 and >digit hold  dup 4 rshift >digit hold  s" \x" holds  dup 0 #> rot
  endcase ;

: with-escapes ( c-addr1 u1 -- c-addr2 u2 )
  \ The result is built in free-lines.
  free-lines drop dup 2swap begin dup while
    2dup plain? 2 pick c@ '\' <> and if 2dup first-character nip 2 pick swap else over c@ escape-text then
    2swap 2>r  rot 2dup + >r swap move r>  2r> past-character
  repeat 2drop over - ;

: quoted ( c-addr1 u1 c-addr2 u2 -- )
  \ A text, after the word that parses it.
  2swap joined s\" \"" concatenate item ;

: .string ( c-addr u -- )
  2dup quotable? if s\" s\"" else with-escapes s\" s\\\"" then quoted ;

: .float ( addr -- )
  dup f@ finite? if f@ float-text item exit then
  \ Infinities and NaN have no literal.
  f@ fdup fdup f= if f0< if s" -1e" else s" 1e" then else fdrop s" 0e" then  s" 0e f/" items ;
