\ IF, DO, BEGIN and CASE outside a definition. The structure is compiled as a word of its own, which
\ runs as soon as it is closed. It lies in a ring at the top of the dictionary, so that HERE does
\ not move, and so that a string in it outlasts it for a while.

internal

/workshop /scratch - constant /structures ( -- u )
/workshop reserved !

: structures-start ( -- addr ) dictionary-end @ /structures - ;

variable structures-used ( -- a-addr )
variable running-depth ( -- a-addr )  \ The source-depth of the outermost structure that is running.
variable outer-here ( -- a-addr )  \ HERE and the most recent definition, before the open structure.
variable outer-recent ( -- a-addr )

: in-structures? ( addr -- flag ) structures-start u>= ;

: open-structure? ( -- flag )
  \ True while a structure is being compiled outside a definition.
  open-word @ in-structures? ;

: nested? ( -- flag )
  \ True inside a running structure. One that has thrown may still seem to run, which does no harm.
  running-depth @ 1 source-depth @ within ;

: begin-structure-word ( -- )
  \ Move HERE into the ring, and start a word there.
  nested? 0=  structures-used @ /structures 2/ u> and if structures-used off then
  here outer-here !  recent @ outer-recent !
  structures-start structures-used @ + dup (forget-native) dp !  /scratch reserved !
  docol s" a control structure" header  begin-definition ;

: leave-structures ( -- )
  \ Take HERE back to the program's own data space.
  here in-structures? if outer-here @ dp !  outer-recent @ recent ! then
  /workshop reserved ! ;

: end-structure-word ( -- xt )
  \ End that word. Forgetting it takes away its header and its notes, and leaves its code.
  end-code  here structures-start - structures-used !
  open-word @ dup start-of forget-from  leave-structures ;

: run-nested ( i*x xt -- j*x )
  \ Run a structure inside another. It gives its room back, since the outer one may start any number of
  \ them.
  dup start-of structures-start - >r  catch  r> structures-used !  throw ;

: run-structure ( i*x xt -- j*x )
  nested? if run-nested else source-depth @ running-depth !  execute  running-depth off then ;

: structure-closed? ( -- flag )
  \ True if every control structure in the open word has been closed.
  depth opening-depth @ <=  unresolved @ 0= and  defining @ open-word @ = and  state @ and ;

: ?run-structure ( i*x -- j*x )
  \ After each name that is compiled, run the open structure if that name has closed it.
  defers name-compiled
  open-structure? if structure-closed? if end-structure-word run-structure then then ;

: openers ( -- c-addr u )
  s" if ?dup-if ?dup-0=-if ahead begin case do ?do +do u+do -do u-do for" ;

: opener? ( nt -- flag )
  \ True for a word that opens a control structure, or a synonym of one.
  >compilation @ {: action :}  openers begin unindented dup while
    2dup first-name tuck forth-wid find-name-in >compilation @ action = if drop 2drop true exit then
    /string
  repeat nip ;

: interpret-opener ( i*x nt -- j*x )
  \ Start a structure if this compile-only word opens one, and else pass it on.
  dup opener? open-word @ 0= and if >r begin-structure-word r> compile-name
  else defers interpret-compile-only then ;

: refuse-nesting ( -- )
  \ Throw if a definition begins inside a structure, since it would lie in the ring.
  open-structure?  open-word @ >previous @ in-structures? and compiler-nesting ?throw
  defers definition-begins ;

: abandon-structure ( -- )
  \ After an error, give up the structure that was being compiled.
  here in-structures? if structures-start forget-from then  leave-structures
  defers definition-abandoned ;

' interpret-opener is interpret-compile-only  ' ?run-structure is name-compiled
' refuse-nesting is definition-begins  ' abandon-structure is definition-abandoned
