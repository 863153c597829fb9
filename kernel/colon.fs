\ Colon definitions, DOES> and POSTPONE. A colon-sys takes no room on the stack.

public

variable state ( -- a-addr )  \ True while compiling.

: [ ( -- )
  \ Go on interpreting.
  state off ; immediate

: ] ( -- )
  \ Go on compiling.
  state on ;

internal

variable defining ( -- a-addr )  \ The code being compiled: open-word, or a DOES> part or quotation in it.
variable opening-depth ( -- a-addr )  \ The depth of the stack when that code began.

defer definition-begins ( -- )  \ Called when open-word has been laid down.
defer definition-ended ( nt -- )  \ Called after the ; of a definition.
defer before-does ( -- )  \ Called before DOES> ends the code that is being compiled.
' noop is before-does  ' noop is definition-begins  ' drop is definition-ended

: reset-control ( -- ) scope off  leaves off  unresolved off  open-loops off ;

: begin-code ( xt -- ) defining !  reset-control  depth opening-depth !  ] ;

: end-code ( -- )
  defining @ 0=  unresolved @ leaves @ or 0<> or  depth 1- opening-depth @ > or  ?mismatch
  postpone exit  here defining @ >end ! ;

: begin-definition ( -- ) newest @ dup open-word !  definition-begins  begin-code ;

: leave-definition ( -- ) open-word off  defining off  reset-control  state off ;

public

: : ( "name" -- )
  \ Start the definition of name, which cannot be found until its ; .
  docol definition-name header begin-definition ;

: :noname ( -- xt )
  \ Start a definition that has no name.
  docol 0 0 header newest @ begin-definition ;

: ; ( -- )
  \ End a definition.
  defining @ if defining @ quotation-bit marked? ?mismatch then
  end-code  open-word @ dup recent !  leave-definition  dup reveal-word definition-ended
; immediate compile-only

: recurse ( -- )
  \ Call the current definition.
  defining @ 0= ?mismatch  defining @ compile, ; immediate compile-only

internal

: compile-does> ( -- )
  \ The rest becomes a nameless word, which set-does> is given.
  before-does  0 postpone literal  here cell - >r  postpone set-does> end-code
  docol nameless  dup r> !
  defining @ >flags @ quotation-bit and does-part-bit or over mark  begin-code ;

: interpret-does> ( -- )
  docol nameless dup set-does>  does-part-bit swap mark  begin-definition ;

public

' interpret-does> ' compile-does> interpret/compile: does> ( -- a-addr )
  \ Have the word that CREATE has just made push its body and run the code that follows.

: postpone ( "name" -- )
  \ Compile what compiling name would do. Numbers and whatever else is recognized work too.
  parse-new-name recognize-name postponing ; immediate compile-only

: [compile] ( "name" -- )
  \ Compile a call of name, even if it is immediate.
  parse-known-name dup >compilation @ ?dup if nip else own-xt then compile, ; immediate compile-only
