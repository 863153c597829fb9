\ The recognizers of "strings" and `ticks, and Gforth's words for converting numbers.

internal

: postpone-string ( c-addr u -- ) postpone sliteral postpone slit, ;

: rescan-string ( c-addr1 u1 -- c-addr2 u2 )
  \ The string starts with a name that has been parsed, and may go on beyond it.
  drop source drop - 1+ dup >in !  parse-escaped >transient
  rot >in @ <  source drop >in @ + 1- c@ '"' = and
  0= if s" the string has no closing quote" unexpected-end throw-with then ;

public

' noop ' slit, ' postpone-string translate: translate-string ( -- token )
  \ The translation token for a string: ( c-addr u token ).

:noname ( c-addr1 u1 -- c-addr2 u2 ) rescan-string ;
:noname ( c-addr u -- ) rescan-string slit, ;
:noname ( c-addr u -- ) rescan-string postpone-string ;
translate: scan-translate-string ( -- token )
  \ The translation token for the start of a string, whose actions parse the rest: ( c-addr u token ).

: rec-string ( c-addr u -- translation )
  \ Recognize "a string", which may hold spaces and the escapes of S\" .
  2dup '"' starts-with? if scan-translate-string else rec-none then ;

internal

: ticked-name ( c-addr u n -- nt | 0 )
  \ The word whose name follows n backquotes.
  >r 2dup s" ``" drop r@ string-prefix? over r@ > and 0= if 2drop rdrop 0 exit then
  r> /string find-name  dup if dup local-bit has-flag? 0= and then ;

public

: rec-tick ( c-addr u -- translation )
  \ Recognize `name as the execution token of name.
  1 ticked-name ?dup if nt>xt translate-cell else translate-none then ;

: rec-dtick ( c-addr u -- translation )
  \ Recognize ``name as the name token of name.
  2 ticked-name ?dup if translate-cell else translate-none then ;

' rec-string add-recognizer  ' rec-tick add-recognizer  ' rec-dtick add-recognizer

synonym interpreting interpreting ( i*x token -- j*x )  \ Run the interpreting action of a translation.
synonym compiling compiling ( i*x token -- j*x )  \ Run the compiling action of a translation.
synonym postponing postponing ( i*x token -- j*x )  \ Run the postponing action of a translation.

: s>number? ( c-addr u -- d flag )
  \ Convert a string as the text interpreter would; flag is false if it is no whole number.
  2dup ''' starts-with? if rec-number translate-cell = if dpl on  s>d true else 0. false then exit then
  read-number ;

: s>unumber? ( c-addr u -- ud flag )
  \ Like S>NUMBER?, but with no sign.
  take-radix convert-number ;

: s>number ( c-addr u -- d )
  \ Like S>NUMBER?, without the flag: of what is no number it gives the digits at the start.
  s>number? drop ;

: snumber? ( c-addr u -- 0 | n -1 | d u2 )
  \ Convert a string: 0 if it is no number, -1 on top of a cell, or a positive u2 on top of a double.
  s>number? 0= if 2drop 0 else dpl @ dup 0< if nip else 1+ then then ;

: digit? ( char -- u true | false )
  \ The value of a digit in the current radix.
  digit-value dup base @ u< if true else drop false then ;
