\ Lets a line that is typed in the debugger use the locals and the loops of the word that has stopped.

internal

: stopped-local ( c-addr u -- note | 0 )
  \ The last local of that name whose declaration the program has passed.
  stop-word @ 0= if 2drop 0 exit then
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

: stopped-item ( c-addr u -- a-addr | 0 )
  \ The cell of the return stack that a name such as I stands for there.
  {: d: name :}  state @ if 0 exit then
  name s" i r@" among? if stop-rp @ exit then
  name s" j" name= if stop-rp @ 2 cells + else 0 then ;

defer outer-recognizer ( c-addr u -- translation )

: rec-stopped ( c-addr u -- translation )
  \ Recognize a local, TO and a local, or the index of a loop, and else what the program would.
  2dup stopped-local ?dup if nip nip translate-use exit then
  2dup s" to" name= state @ 0= and if stored-local ?dup if nip nip translate-store exit then then
  2dup stopped-item ?dup if nip nip @ translate-cell exit then
  outer-recognizer ;

: evaluate-stopped ( i*x c-addr u -- j*x )
  \ Interpret a string as if it stood where the program has stopped.
  action-of rec-forth dup >r ['] rec-stopped <> if r@ is outer-recognizer then  ['] rec-stopped is rec-forth
  ['] evaluate catch  r> is rec-forth  throw ;
