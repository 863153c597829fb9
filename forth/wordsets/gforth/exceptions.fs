\ Gforth's named exceptions, assertions, and TRY.

internal

too-many-exceptions message: no throw code is left for EXCEPTION: the limit is 2,048
assertion-failed message: assertion failed

variable next-exception ( -- a-addr )
-2048 next-exception !

public

: exception ( c-addr u -- n )
  \ A new throw code that has this message.
  next-exception @ -4096 = too-many-exceptions ?throw
  next-exception @ dup >r message,  -1 next-exception +!  r> ;

\ Assertions.

variable assert-level ( -- a-addr )  \ Assertions above this level are comments; at first 1.
1 assert-level !

internal

: assertion ( n -- )
  \ Skip an assertion of level n as a comment, if that is above ASSERT-LEVEL.
  assert-level @ > if postpone ( then ;

: (assert) ( x -- ) 0= assertion-failed ?throw ;

public

: assert0( ( -- )
  \ Start an assertion that is always compiled.
  0 assertion ; immediate compile-only

: assert1( ( -- )
  \ Start an assertion that is compiled unless ASSERT-LEVEL is 0.
  1 assertion ; immediate compile-only

: assert2( ( -- )
  \ Start an assertion for debugging, which is compiled from level 2 on.
  2 assertion ; immediate compile-only

: assert3( ( -- )
  \ Start a slow assertion, which is compiled from level 3 on.
  3 assertion ; immediate compile-only

synonym assert( assert1( ( -- )  \ Start an assertion: code that must leave a true flag, up to ) .

: ) ( x -- )
  \ End an assertion, and throw if x is zero.
  postpone (assert) ; immediate compile-only

\ TRY leaves a catch frame on the return stack and goes on in the same word, so that the code
\ can use its locals. Beneath the frame lie the depth of input sources and the top of the locals stack.

internal

variable being-handled ( -- a-addr )

: unwind-to ( n u addr -- n )
  \ After throw code n, go back to u waiting sources and to this top of the locals stack.
  locals-top !  over unwind-sources  dup caught-code ! ;

: frame, ( -- )
  \ Compile the making of a catch frame. The code goes on with true, and after a throw with its code and
  \ false.
  defining @ 0= ?mismatch  ]] (try) ?dup 0= [[ ;

public

: try ( C: -- orig ) ( -- ) ( R: -- try-sys )
  \ Start code whose throws go to IFERROR, RESTORE or ENDTRY-IFERROR, with the stack as deep as here.
  ]] caught-code off  source-depth @ locals-top @ 2>r [[  frame,  postpone if ; immediate compile-only

: endtry ( -- ) ( R: try-sys -- )
  \ End the code that TRY guards.
  ]] (uncatch) drop rdrop rdrop [[ ; immediate compile-only

: iferror ( C: orig1 -- orig2 ) ( -- n )
  \ Start the code, up to THEN, that is given a throw code. If it throws, it starts again.
  ]] else begin 2r@ unwind-to being-handled ! [[  frame,  ]] until being-handled @ [[
; immediate compile-only

: restore ( C: orig -- ) ( -- | n )
  \ Start code, up to ENDTRY, that runs after a throw, with its code, and also if there was none.
  ]] iferror then [[ ; immediate compile-only

: endtry-iferror ( C: orig1 -- orig2 ) ( -- n ) ( R: try-sys -- )
  \ End the code that TRY guards, and start the code, up to THEN, that is given a throw code.
  ]] endtry else 2r> unwind-to [[ ; immediate compile-only

synonym fast-throw throw ( k*x n -- i*x n )  \ The same as THROW .
synonym catch-nobt catch ( i*x xt -- j*x 0 | i*x n )  \ The same as CATCH .

: exceptions ( xt u -- n )
  \ Make u throw codes, from n down. Xt, ( u1 -- c-addr u2 ), gives the message of the code n-u1.
  {: xt: text u :}  next-exception @  u 0 ?do i text exception drop loop ;

internal

: (warning") ( x c-addr u -- )
  rot 0<> warnings @ and if error-source ['] source-place with-source warn else 2drop then ;

public

: warning" ( "ccc<quote>" -- ) ( x -- )
  \ If x is not zero, print the text up to the next quote as a warning.
  compile-s" postpone (warning") ; immediate compile-only

: !!fixme!! ( -- )
  \ Throw -21, at a place that should never be reached.
  s" this code should never be reached" unsupported-operation throw-with ;

\ The place in the input, for a program's own messages.

: input-error-data ( -- c-addr1 u1 c-addr2 u2 u3 c-addr4 u4 )
  \ The input line, the name in it that was parsed last, the number of the line, and the name of its file.
  source token source-line @ lasting-file file-name ;

: .error-line ( c-addr1 u1 c-addr2 u2 -- )
  \ Print a line with >>> and <<< around a part of it.
  {: line size part length :}
  line part line - type  ." >>>" part length type ." <<<"  line size part line - length + /string type ;
