\ CATCH and ABORT, and the details that go with a throw code.

internal

1024 constant /detail ( -- u )
/detail buffer: detail-text ( -- c-addr )
variable detail-length ( -- a-addr )
variable detail-code ( -- a-addr )  \ The throw code that the detail belongs to.

: detail! ( c-addr u n -- )
  \ Remember what the message for code n should name.
  detail-code !  dup detail-length !  /detail umin detail-text swap move ;

: throw-with ( c-addr u n -- )
  \ N is never zero. The second THROW shows that, to the checker and to the native tier.
  dup >r detail! r> throw  aborted throw ;

: blame ( c-addr u ior -- ior )
  dup if dup >r detail! r> else nip nip then ;

: (abort") ( x c-addr u -- ) rot if aborted-with-text throw-with then 2drop ;

variable source-depth ( -- a-addr )  \ How many input sources wait beneath the current one.

public

: catch ( i*x xt -- j*x 0 | i*x n )
  \ Execute xt. If it throws n, restore the depths of the stacks and the input source, and push n.
  source-depth @ locals-top @ 2>r  (catch) (uncatch)  2r> locals-top !
  source-depth @ over > if over unwind-sources else drop then ;

: abort ( i*x -- )
  \ Throw -1.
  aborted throw ;

: abort" ( "ccc<quote>" -- ) ( x -- )
  \ If x is not zero, throw -2 with the text up to the next quote as its message.
  compile-s" postpone (abort") ; immediate compile-only
