\ Gforth's words for capturing what is printed.

internal

\ A capture that is under way has a record on the locals stack, so that it can be ended from outside: when
\ its task is killed, or when its call from the host is given up.
0
field: >outer-capture ( capture -- a-addr )
field: >captured ( capture -- a-addr )  \ Holds the string variable that output is added to.
field: >own-text ( capture -- a-addr )  \ That variable, unless the program has given one.
2field: >old-output ( capture -- a-addr )  \ What TYPE and EMIT did before.
constant /capture ( -- u )

cell scratch: capture ( -- a-addr )  \ Holds the innermost record, or 0.

: capture-type ( c-addr u -- ) capture @ >captured @ $+! ;
: capture-emit ( char -- ) capture @ >captured @ c$+! ;

: output@ ( -- xt1 xt2 ) action-of type action-of emit ;
: output! ( xt1 xt2 -- ) is emit is type ;

: begin-capture ( a-addr capture -- )
  \ Have output go to a string variable from now on.
  {: record :}  record >captured !  record >own-text off  output@ record >old-output 2!
  capture @ record >outer-capture !  record capture !  ['] capture-type ['] capture-emit output! ;

: end-capture ( -- )
  \ End the innermost capture.
  capture @  dup >old-output 2@ output!  dup >outer-capture @ capture !  >own-text $free ;

: end-captures ( addr -- )
  \ End the captures whose records lie below addr on the locals stack.
  begin capture @ 1 third within while end-capture repeat drop ;

: captured-copy ( i*x xt1 xt2 -- j*x c-addr u )
  \ Execute xt1, and give the copy that xt2 makes of what it has printed.
  {: | record[ /capture ] :}  record[ >own-text record[ begin-capture
  [: >r execute  capture @ >own-text $@ r> execute ;] catch  end-capture throw ;

:noname ( -- ) locals-mark @ end-captures  defers call-abandoned ; is call-abandoned

:noname ( -- )
  action-of type ['] capture-type = if ['] (type) ['] (emit) output! then  defers booting ;
is booting

public

: $exec ( i*x xt a-addr -- j*x )
  \ Execute xt with what it prints added to a string variable.
  {: | record[ /capture ] :}  record[ begin-capture  catch  end-capture throw ;

: >string-execute ( i*x xt -- j*x c-addr u )
  \ Execute xt, and give what it prints as an allocated string.
  ['] save-mem captured-copy ;

: $tmp ( i*x xt -- j*x c-addr u )
  \ Execute xt, and give what it prints as a string that lasts as an interpreted one does.
  ['] >transient captured-copy ;
