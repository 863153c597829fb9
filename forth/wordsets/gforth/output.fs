\ Gforth's words for printing, and for sending output elsewhere.

public

: base-execute ( i*x xt u -- j*x )
  \ Execute xt with u as the radix.
  base !@ >r catch r> base ! throw ;

: dec. ( n -- )
  \ Print n in decimal, and a space.
  ['] . 10 base-execute ;

: dec.r ( n1 n2 -- )
  \ Print n1 in decimal at the right of a field n2 wide.
  ['] .r 10 base-execute ;

: hex. ( u -- )
  \ Print a dollar sign, u in hexadecimal, and a space.
  '$' emit ['] u. 16 base-execute ;

synonym h. hex. ( u -- )  \ Another name of HEX. .

: ud.r ( ud n -- )
  \ Print ud at the right of a field n wide.
  >r <<# #s #> #>> r> type-right ;

: ud. ( ud -- )
  \ Print ud and a space.
  0 ud.r space ;

:noname ( "ccc<quote>" -- ) parse-escaped type ;
:noname ( "ccc<quote>" -- ) compile-s\" postpone type ;
interpret/compile: .\" ( "ccc<quote>" -- )
  \ Like ." , with the escapes of S\" .

: bell ( -- )
  \ Ring the terminal's bell.
  #bell emit ;

: form ( -- u1 u2 )
  \ The rows u1 and columns u2 of the terminal; 24 and 80 if there is none.
  (screen) dup 0= if 2drop 24 80 then ;

: rows ( -- u )
  \ How many rows the terminal has.
  form drop ;

: cols ( -- u )
  \ How many columns the terminal has.
  form nip ;

: outfile-execute ( i*x xt fileid -- j*x )
  \ Execute xt with what it prints going to a file.
  outfile-id >r to outfile-id  catch  r> to outfile-id  throw ;

: >stderr ( i*x -- j*x ) ( R: nest-sys -- )
  \ Send what the rest of the calling word prints to stderr.
  r> ['] >exec stderr outfile-execute ;

: $substitute ( c-addr1 u1 -- c-addr2 u2 n )
  \ Like SUBSTITUTE , into a string such as $TMP gives.
  {: d: text :}
  $100 begin  text third transient 3 pick substitute dup 0< while  drop 2drop substituted @ max 1+  repeat
  >r rot drop r> ;

: .substitute ( c-addr u -- n )
  \ Print a string with each %name% replaced; n counts them.
  $substitute -rot type ;

: $unescape ( c-addr1 u1 -- c-addr2 u2 )
  \ Like UNESCAPE , into a string such as $TMP gives.
  dup 2* transient unescape ;

: hex.r ( u n -- )
  \ Print a dollar sign and u in hexadecimal, at the right of a field n wide.
  swap [: 0 <<# #s '$' hold #> #>> ;] 16 base-execute rot type-right ;

: typewhite ( c-addr u -- )
  \ Print as much white space as the string would take.
  .indent ;

: backspaces ( n -- )
  \ Print n backspace characters.
  0 +do #bs emit loop ;

\ Counting here costs time, so it takes over from the host only when a program first names OUT .

internal

52 service (column) ( fileid -- u )  \ How many bytes stdout or stderr has had since its last line feed.

variable column ( -- a-addr )
defer uncounted-type ( c-addr u -- )
defer uncounted-emit ( char -- )

: count-byte ( char -- )
  \ Move the column as printing this byte does.
  case  #lf of column off endof  #bs of -1 column +! endof  1 column +!  endcase ;

: count-columns ( -- )
  \ Have TYPE and EMIT keep the column from now on.
  action-of uncounted-type ['] no-action <> if exit then  stdout (column) column !
  action-of type is uncounted-type  [: 2dup uncounted-type  bounds ?do i c@ count-byte loop ;] is type
  action-of emit is uncounted-emit  [: dup uncounted-emit count-byte ;] is emit ;

public

: out ( -- a-addr )
  \ Holds how many bytes have been printed on this line.
  count-columns column ;

:noname ( xt -- ) count-columns , ; set-optimizer

: zeros ( n -- )
  \ Print n zeros, if n is positive.
  0 max 0 ?do '0' emit loop ;

: ?warning ( i*x x xt -- j*x )
  \ If x is not zero and WARNINGS is on, execute xt, and give what it prints as a warning.
  swap 0<> warnings @ and if $tmp true -rot (warning") else drop then ;
