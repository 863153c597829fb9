\ CATCH and ABORT, and the details that go with a throw code. THROW itself is a primitive.
\
\ The primitive (catch) saves the state of the machine in a catch frame on the return stack, and points the
\ register Handler at it. While the word that CATCH was given runs, the return stack looks like this:
\
\   │ ...                         │
\   │ return address of that word │   It leads to (uncatch), which pops the frame and pushes 0.
\   ├─────────────────────────────┤
\   │ outer Handler               │ ← Handler. The frame of the next CATCH outwards, or 0.
\   │ Frame                       │   Where the locals of the caller are.
\   │ float stack pointer         │
\   │ data stack pointer          │   As it was once the xt had been taken.
\   │ where to go on              │   The cell after (uncatch).
\   ├─────────────────────────────┤
\   │ locals-top                  │   CATCH saves and restores these two itself.
\   │ source-depth                │
\   │ return address of CATCH     │
\
\ THROW need not search. It cuts the return stack back to the frame that Handler points at, puts back what
\ is saved there, and pushes its code. Either way, CATCH goes on after (uncatch) with one more item.

internal

\ A detail is a text that the report adds to the message of a code, such as the name that is undefined.
1024 constant /detail ( -- u )
/detail scratch: detail-text ( -- c-addr )
cell scratch: detail-length ( -- a-addr )  \ Its full length, which may be more than was kept.
cell scratch: detail-code ( -- a-addr )  \ The throw code that the detail belongs to.

: detail! ( c-addr u n -- )
  \ Remember what the message for code n should name. This is a new error, whatever has been caught before.
  caught-code off  detail-code !  dup detail-length !  /detail umin detail-text swap move ;

: detail ( -- c-addr u )
  \ The detail of the last throw that had one, as far as it was kept.
  detail-text detail-length @ /detail umin ;

: throw-with ( c-addr u n -- )
  \ Throw n, with the string as its detail. N is never zero, so the second THROW is never reached; it shows
  \ the checker and the native tier that this word does not return.
  dup >r detail! r> throw  aborted throw ;

: attach-detail ( c-addr u ior -- ior )
  \ Unless ior is zero, keep the string as its detail, in case the program throws it.
  dup if dup >r detail! r> else nip nip then ;

: (abort") ( x c-addr u -- )
  \ What ABORT" compiles after its text.
  rot if aborted-with-text throw-with then 2drop ;

variable source-depth ( -- a-addr )  \ How many input sources wait beneath the current one.

public

: catch ( i*x xt -- j*x 0 | i*x n )
  \ Execute xt. If it throws n, restore the depths of the stacks and the input source, and push n.
  caught-code off  source-depth @ locals-top @ 2>r  (catch) (uncatch)  dup caught-code !  2r> locals-top !
  source-depth @ over > if over unwind-sources else drop then ;

: abort ( i*x -- )
  \ Throw -1.
  aborted throw ;

: abort" ( "ccc<quote>" -- ) ( x -- )
  \ If x is not zero, throw -2 with the text up to the next quote as its message.
  compile-s" postpone (abort") ; immediate compile-only
