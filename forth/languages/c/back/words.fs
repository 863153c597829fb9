\ Compiling the blocks of a function to a Forth word. Its variables become locals, and each call and each
\ access to memory is noted with its place in the C text, so that SEE and backtraces speak of C.

table constant c-functions ( -- wid )

internal-wordlist >order
: forth-file ( place -- note ) file-of file-named ;
: forth-header ( note -- ) open-word @ >file ! ;
: forth-place ( place -- ) dup line-of swap column-of note-foreign-place ;
: forth-local ( c-addr u -- nt ) cell-kind 1 new-local ;
: fetch, ( nt -- ) use-local ;
: store, ( nt -- ) store-local ;
previous

0 value word-function ( -- symbol )  \ The function whose word is being compiled.

: prepare-step ( instruction -- )
  \ A stand-in is a word too, so it cannot be made in the middle of another.
  dup action calls = over operand word-function <> and if dup >source @ at operand function-address then drop ;

: declare-local ( instruction -- )
  dup access? 0= if drop exit then  operand {: variable :}
  variable >local @ 0= if variable ['] .variable printed forth-local variable >local ! then ;

: call, ( symbol -- )
  dup word-function = if drop postpone recurse else dup >xt @ ?dup if nip else >address @ then compile, then ;

: step, ( instruction -- )
  dup >source @ ?dup if forth-place then
  dup operand swap action case
    pushes of postpone literal endof
    executes of compile, endof
    calls of call, endof
    fetches of >local @ fetch, endof
    swap >local @ store,
  endcase ;

\ A block keeps the origins of the jumps that wait for it, and once it is compiled, its own destination.

: keep-control ( x1 x2 x3 block -- ) >jumps {: jumps :}  jumps push jumps push jumps push ;
: take-control ( block -- x1 x2 x3 ) >jumps {: jumps :}  jumps pop jumps pop jumps pop ;
: copy-control ( block -- x1 x2 x3 ) {: block :}  block take-control third third third block keep-control ;

: label, ( block -- )
  {: block :}
  begin block >jumps length while block take-control postpone then repeat
  postpone begin block keep-control  block >compiled on ;

: jump, ( block -- )
  {: block :}
  block >compiled @ if block copy-control postpone again else postpone ahead block keep-control then ;

: jump-unless, ( block -- )
  {: block :}
  block >compiled @ if block copy-control postpone until else postpone if block keep-control then ;

: follows? ( block1 block2 -- flag ) >rank @ 1- swap >rank @ = ;

: way-out, ( block -- )
  dup >yes @ over >no @ {: block yes no :}
  block returns? if block blocks last <> if postpone exit then  exit then
  no if block no follows? if postpone 0=  yes jump-unless, exit then  no jump-unless, then
  block yes follows? 0= if yes jump, then ;

: block, ( block -- )
  dup label,  counting @ if dup tally-for postpone literal postpone count-run then
  dup >code @ each-step step, end-steps  way-out, ;

: begin-word ( symbol -- )
  dup >place @ forth-file  get-current {: symbol file current :}
  c-functions set-current  symbol name-of spelling nextname :  current set-current  file forth-header
  symbol >place @ forth-place ;

: compile-word ( symbol -- )
  to word-function
  blocks each >code @ each-step prepare-step end-steps end-each  word-function begin-word
  blocks each >code @ each-step declare-local end-steps end-each  blocks each block, end-each
  postpone ;  latestxt word-function define-function ;
