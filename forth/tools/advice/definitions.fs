\ Advice on where a definition ends: a missing semicolon, a word that calls itself, and a word that needs a definition.

internal

: definers ( -- c-addr u )
  s" : variable 2variable fvariable constant 2constant fconstant value 2value fvalue create defer buffer:" ;

: in-definition? ( -- flag ) open-word @ 0<> open-structure? 0= and ;

: missing-semicolon ( c-addr1 u1 -- c-addr2 u2 )
  \ The advice for the defining word of this name, which has been compiled.
  s" this " 2swap concatenate  s"  is inside the definition of " concatenate  open-name concatenate
  s" , which begins on line " concatenate  open-word @ home-line in-decimal concatenate
  s" ; is a ; missing before it?" concatenate ;

: last-compiled ( -- c-addr u )
  \ The name of the word that was compiled last; empty if the last cell is no word.
  here cell- @ dup token? if name>string else 0 then ;

: advise-on-name ( -- flag )
  \ Flag is true if the open definition explains why a name is undefined.
  in-definition? state @ and 0= if false exit then
  last-compiled definers among? if last-compiled missing-semicolon type cr true exit then
  detail open-word @ name>string name= dup if
    detail type ."  cannot be found until its ; has ended it; to call it from itself, write RECURSE" cr
  then ;

: advise-on-ending ( -- )
  \ The source has ended inside a definition.
  innermost-structure ?dup if .still-open exit then
  in-definition? if ." a ; is missing at the end of " open-name type cr then ;

: advise-on-compile-only ( -- )
  detail token name= 0= if exit then
  open-word @ if ." a [ has stopped the compiling; a ] is missing" cr exit then
  token s" ;" str= if ." no definition is open; one begins with : and its name" cr exit then
  .unopened 0= if token .upper ."  works only inside a definition, between : and ;" cr then ;

:noname ( n -- )
  dup detail-code @ = if
    dup undefined-word = if advise-on-name if drop exit then then
    dup compile-only-word = if advise-on-compile-only then
    dup unexpected-end = if advise-on-ending then
  then defers explain ; is explain

\ If the name of the next definition is that of a word already, all compiles, and nothing is thrown.

: line-redefines? ( -- flag )
  \ True for a line that starts with a colon and the name of an ordinary word, inside a definition.
  open-word @ 0<> state @ and 0= if false exit then
  source first-name s" :" str= 0= if false exit then
  source 1 /string unindented first-name find-name  dup if >compilation @ 0= then ;

: compile-colon ( xt -- )
  \ The optimizer of the colon: compile it, and warn if a semicolon seems to be missing before it.
  ,  token-start @ 0= from-file? and 0= if exit then
  line-redefines? if token missing-semicolon source-place warn then ;

' compile-colon ' : >optimizer !
