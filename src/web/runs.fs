\ What the page does before and after Run includes a file. Each run lies behind a marker with no name.

get-current internal-wordlist >order internal

0 value run-marker-xt ( -- xt | 0 )  \ The marker of the last run; 0 if that has been forgotten.
0 value run-end ( -- addr | 0 )  \ HERE when that run had ended; 0 until then.
0 value user-start ( -- addr )  \ Where the user's part of the dictionary starts.

:noname ( addr -- ) dup run-marker-xt u<= if 0 to run-marker-xt then  defers forgetting ; is forgetting

: in-run? ( x -- flag ) run-marker-xt run-end 1+ within ;

: points-into-run? ( a-addr1 a-addr2 -- flag )
  \ True if a cell from a-addr2 up to a-addr1 looks like an address in the last run.
  u+do i @ in-run? if true unloop exit then cell +loop  false ;

: deferred-to-run? ( -- flag )
  \ True if an older deferred word runs a word of the last run.
  run-marker-xt begin >previous @ dup while
    dup @ dodefer = if dup body @ in-run? if drop true exit then then
  repeat ;

: run-is-needed? ( -- flag )
  \ True if something has been defined since the last run, or if what would stay points into it.
  data-base sp@ cell+ points-into-run?
  run-marker-xt start-of user-start points-into-run? or
  deferred-to-run? or  here run-end u> or ;

set-current

: (begin-run) ( -- )
  \ Go back to decimal, and take back the space of the last run unless it is needed.
  decimal  run-marker-xt if run-is-needed? 0= if run-marker-xt execute then then
  noname marker  latestxt to run-marker-xt  0 to run-end ;

: (end-run) ( -- )
  \ Note how much of the dictionary the run has taken, if one has begun.
  run-end 0= if here to run-end then ;

align here to user-start  previous
