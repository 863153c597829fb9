\ Lets a line that is typed in the debugger use the locals of the word that has stopped.

internal

: stopped-local ( c-addr u -- note | 0 )
  \ The last local of that name whose declaration the program has passed.
  2>r 0 stop-word @ >note @ begin local-note following ?dup while
    dup declared?  over note-text 2r@ name= and if nip dup then
  repeat 2r> 2drop ;

: translate-use ( note -- translation )
  \ What the local gives now, as if that had been typed.
  dup local-place  over names-place? if nip translate-cell exit then
  swap kind-letter case
    'f' of f@ translate-float endof
    'z' of dup f@ float+ f@ translate-complex endof
    'd' of 2@ translate-dcell endof
    'x' of @ translate-name endof
    swap @ translate-cell rot
  endcase ;

: pair-of-floats! ( f-addr -- ) ( F: r1 r2 -- ) dup float+ f! f! ;

: translate-store ( note -- addr translation )
  \ The address of a local, and the word that stores there.
  dup local-place swap kind-letter case
    'f' of ['] f! endof  'z' of ['] pair-of-floats! endof  'd' of ['] 2! endof  'c' of ['] c! endof
    ['] ! swap
  endcase translate-name ;

: stored-local ( "name" -- note | 0 )
  \ Parse the name after a TO, if it is that of a local.
  >in @ parse-name stopped-local  dup if nip else swap >in ! then ;

defer outer-recognizer ( c-addr u -- translation )

: rec-stopped ( c-addr u -- translation )
  \ Recognize a local, or TO and a local, and else what the program would.
  2dup stopped-local ?dup if nip nip translate-use exit then
  2dup s" to" name= state @ 0= and if stored-local ?dup if nip nip translate-store exit then then
  outer-recognizer ;

: evaluate-stopped ( i*x c-addr u -- j*x )
  \ Interpret a string as if it stood where the program has stopped.
  action-of rec-forth dup >r ['] rec-stopped <> if r@ is outer-recognizer then  ['] rec-stopped is rec-forth
  ['] evaluate catch  r> is rec-forth  throw ;
