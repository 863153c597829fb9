\ Colon definitions, DOES> and POSTPONE.
\
\ The colon lays down a header and sets STATE, so that the text interpreter compiles the names that follow.
\ The semicolon is immediate: it compiles EXIT, clears STATE and lets the word be found. What the standard
\ calls a colon-sys takes no room on the stack here, since it is kept in variables.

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

: reset-control ( -- )
  \ Forget all open control structures and all locals.
  scope off  leaves off  unresolved off ;

: begin-code ( xt -- )
  \ Start compiling the body of xt.
  defining !  reset-control  depth opening-depth !  ] ;

: ?balanced ( -- )
  \ Throw unless code is being compiled, and all of its control structures are closed.
  defining @ 0=  unresolved @ 0<> or  depth 1- opening-depth @ > or  ?mismatch ;

: stray-leave ( addr -- )
  \ Warn of the LEAVE whose last cell waits at addr, and have its three cells throw. Gforth compiles one too.
  >r  s" this LEAVE has no DO before it, and throws if it is run" r@ defining @ frame-place warn
  ['] (lit) r@ 2 cells - !  control-mismatch r@ cell - !  ['] throw r> ! ;

: end-code ( -- )
  \ Finish the body that begin-code has started.
  ?balanced  begin leaves @ ?dup while  dup @ leaves !  stray-leave  repeat
  postpone exit  here defining @ >end ! ;

: begin-definition ( -- )
  \ Start compiling the word whose header has just been laid down.
  newest @ dup open-word !  definition-begins  begin-code ;

: leave-definition ( -- )
  \ Go back to interpreting, with no definition open.
  open-word off  defining off  reset-control  state off ;

public

: : ( "name" -- )
  \ Start the definition of name, which cannot be found until its ; .
  docol definition-name header begin-definition ;

: :noname ( -- xt )
  \ Start a definition that has no name.
  docol 0 0 header newest @ begin-definition ;

: ; ( -- )
  \ End a definition.
  defining @ if defining @ quotation-bit has-flag? ?mismatch then
  end-code  open-word @ dup recent !  leave-definition  dup reveal-word definition-ended
; immediate compile-only

: recurse ( -- )
  \ Call the current definition.
  defining @ 0= ?mismatch  defining @ compile, ; immediate compile-only

internal

\ DOES> ends the defining word, and makes the code after it a word of its own, with no name:
\
\   : const  create ,  does> @ ;    7 const seven
\
\           code field  does-field  body
\          ┌──────────┬───────────┬────────┬───┬───────┬────┬───────────┬──────┐
\   const  │ docol    │ 0         │ create │ , │ (lit) │ xt │ set-does> │ exit │
\          └──────────┴───────────┴────────┴───┴───────┴────┴───────────┴──────┘
\          ┌──────────┬───────────┬───┬──────┐
\     xt → │ docol    │ 0         │ @ │ exit │       the DOES> part
\          └──────────┴───────────┴───┴──────┘
\          ┌──────────┬───────────┬───┐
\   seven  │ dodoes   │ xt        │ 7 │
\          └──────────┴───────────┴───┘
\
\ CREATE makes seven with dovar in its code field. SET-DOES> changes that to dodoes, and stores xt beside it.
\ From then on, seven pushes the address of its 7 and executes xt.

: mark-does-part ( nt -- )
  \ Flag a word as the DOES> part of the code that is being compiled. That of a quotation is a quotation too.
  defining @ >flags @ quotation-bit and  does-part-bit or  swap set-flag ;

: compile-does> ( -- )
  \ The xt of the DOES> part is not known when its literal is compiled, so it is stored there afterwards.
  before-does  0 postpone literal  here cell - >r  postpone set-does> end-code
  docol nameless-header  dup r> !  dup mark-does-part  begin-code ;

: interpret-does> ( -- )
  \ Outside a definition, DOES> starts code, up to a semicolon, for the word that has just been made.
  docol nameless-header dup set-does>  does-part-bit swap set-flag  begin-definition ;

public

' interpret-does> ' compile-does> interpret/compile: does> ( -- a-addr )
  \ Have the word that CREATE has just made push its body and run the code that follows.

: postpone ( "name" -- )
  \ Compile what compiling name would do. Numbers and whatever else is recognized work too.
  parse-new-name recognize-name ?dup if postponing else stand-in, postpone execute then ; immediate compile-only

: [compile] ( "name" -- )
  \ Compile a call of name, even if it is immediate.
  parse-known-name dup >compilation @ ?dup if nip else nt>xt then compile, ; immediate compile-only
