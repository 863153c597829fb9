\ IF, DO, BEGIN and CASE outside a definition. The structure is compiled as a word of its own, which
\ runs as soon as it is closed. It lies at the top of the dictionary, so that HERE does not move. Like a
\ transient string, it lasts for as long as anything points into it, such as the token of a quotation.

internal

21 service (structure-room) ( -- addr1 addr2 )  \ Free the structures that are dead, and give the largest gap.
22 service (keep-structure) ( addr1 addr2 -- addr3 )  \ Keep this much of it; the next one can start at addr3.

/workshop /scratch - constant /structures ( -- u )
/workshop reserved !

8 constant /structure-header ( -- u )  \ The host's own, as in src/memory/blocks.ts.
4096 constant min-room ( -- u )

\ The gap that new structures go into. Its ends are counted from that of the dictionary, which is not the
\ same at every start of an image.
variable room-start ( -- a-addr )  /structures negate room-start !
variable room-end ( -- a-addr )
variable low-room ( -- a-addr )  /structures 2/ low-room !  \ With less than this left, another gap is sought.

variable outer-recent ( -- a-addr )  \ The most recent definition before the open structure.

: structures-start ( -- addr ) dictionary-end @ /structures - ;
: in-structures? ( addr -- flag ) structures-start u>= ;
: room-address ( -- addr ) dictionary-end @ room-start @ + ;
: room-left ( -- u ) room-end @ room-start @ - ;

: open-structure? ( -- flag )
  \ True while a structure is being compiled outside a definition.
  open-word @ in-structures? ;

: renew-room ( -- )
  \ Seek another gap if half of this one has been used.
  room-left low-room @ >= if exit then
  (structure-room) dictionary-end @ - room-end !  dictionary-end @ - room-start !
  room-left 2/ min-room max low-room !
  room-left min-room < if
    s" too many control structures outside definitions are still in use" dictionary-full throw-with
  then ;

: begin-structure-word ( -- )
  \ Move HERE into the gap, and start a word there. PAD needs some of the gap too.
  renew-room  recent @ outer-recent !  here outer-here !
  room-address /structure-header + dup (forget-native) dp !
  room-left 2/ /scratch min room-end @ - reserved !
  docol s" a control structure" header  begin-definition ;

: leave-structures ( -- )
  \ Take HERE back to the program's own data space.
  here in-structures? if outer-here @ dp !  outer-recent @ recent ! then
  outer-here off  /workshop reserved ! ;

: end-structure-word ( -- xt )
  \ End that word. Forgetting it takes away its header and its notes, and leaves its code.
  end-code  open-word @  room-address here (keep-structure) dictionary-end @ - room-start !
  dup start-of forget-from  leave-structures  joined-at off  dead-at off ;

: structure-closed? ( -- flag )
  \ True if every control structure in the open word has been closed.
  depth opening-depth @ <=  unresolved @ 0= and  defining @ open-word @ = and  state @ and ;

: ?run-structure ( i*x -- j*x )
  \ After each name that is compiled, run the open structure if that name has closed it.
  defers name-compiled
  open-structure? if structure-closed? if end-structure-word execute then then ;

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
  \ Throw if a definition begins inside a structure, since it would lie among them.
  open-structure?  open-word @ >previous @ in-structures? and compiler-nesting ?throw
  defers definition-begins ;

: abandon-structure ( -- )
  \ After an error, give up the structure that was being compiled.
  here in-structures? if room-address discard-from then  leave-structures
  defers definition-abandoned ;

' interpret-opener is interpret-compile-only  ' ?run-structure is name-compiled
' refuse-nesting is definition-begins  ' abandon-structure is definition-abandoned
