\ What the embedding API asks of the system: host words, which are JavaScript functions.

internal

112 service (call-host) ( i*x c-addr u -- j*x )  \ Call the function that is bound to this name.
113 service (host-outcome) ( -- 0 | c-addr u n )  \ Its throw code and message, if it has failed.

: without-prefix ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  2over 2over string-prefix? if nip /string else 2drop then ;

: throw-again ( c-addr u n -- )
  \ The message of an error that came out of Forth starts with the text of its code already.
  >r r@ message without-prefix s" : " without-prefix
  dup if r> throw-with else 2drop  detail-code off  r> throw then ;

: run-host-word ( i*x a-addr -- j*x )
  2 cells - name>string (call-host) (host-outcome) ?dup if throw-again then ;

: host-word? ( nt -- flag ) dup @ dodoes =  swap >does @ ['] run-host-word = and ;

: host-word-visible? ( c-addr u -- flag ) find-name dup if host-word? then ;

: host-word-exists? ( c-addr u -- flag )
  \ True also for one that is hidden, or in a wordlist that is not searched.
  newest @ begin dup fence @ u> while
    dup host-word? if dup 2over rot name>string name= if drop 2drop true exit then then
    >previous @
  repeat drop 2drop false ;

: define-host-word ( c-addr u flag -- )
  \ The first binding of a name is for the word that the image came with, if there is one.
  >r 2dup r> if host-word-visible? else host-word-exists? then if 2drop exit then
  open-word @ if s" a host word cannot be defined inside another definition" -29 throw-with then
  dovar -rot header reveal  ['] run-host-word set-does> ;

' define-host-word 16 serves

\ The landmarks of src/api/safe-points.ts.
fence               fence-landmark !
' interpret body    interpreter-start !
' interpret >end @  interpreter-end !
