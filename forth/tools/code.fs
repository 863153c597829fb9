\ Reading threaded code, and the breakpoints that are planted in it.

internal

: jump? ( xt -- flag )
  \ True for a branch that is no part of a counted loop.
  dup ['] (branch) =  swap ['] (0branch) = or ;

: loop-end? ( xt -- flag ) dup ['] (loop) =  over ['] (+loop) = or  swap ['] (-loop) = or ;

: branch? ( xt -- flag )
  \ True for any primitive that is followed by a target.
  dup jump?  over loop-end? or  swap ['] (?do) = or ;

: local-store? ( xt -- flag ) dup ['] (local!) =  swap ['] (flocal!) = or ;
: local-use? ( xt -- flag ) dup ['] (local@) =  over ['] (flocal@) = or  swap ['] (local) = or ;
: local-access? ( xt -- flag ) dup local-use?  swap local-store? or ;

: operand ( addr -- x )
  \ The cell after the instruction at addr.
  cell+ @ ;

: quotation-at ( addr -- xt | 0 )
  \ The quotation that the instruction at addr branches round.
  dup @ ['] (branch) <> if drop 0 exit then
  2 cells + /header +  dup token? if dup quotation-bit has-flag? and else drop 0 then ;

: next-instruction ( addr1 -- addr2 )
  \ Step over an instruction with its operand, or over a whole quotation.
  dup quotation-at if operand exit then
  dup cell+ swap @
  dup ['] (string) = if drop sized@ aligned + exit then
  dup ['] (flit) = if drop float+ exit then
  dup ['] (lit) =  over branch? or  swap local-access? or  cell and + ;

: code-bounds ( xt -- end start )
  \ The bounds for a loop over the code of a word. They are empty until the definition is finished.
  dup >end @ swap body tuck umax swap ;

: instruction-size ( addr -- u )
  \ The step of a loop over code. Data in the code cannot make it stand still.
  dup next-instruction swap - cell max ;

\ A planted breakpoint is a call of breakpoint-hit in place of the first cell of an instruction.
\ Its word is marked as exposed meanwhile, so that it stays threaded.
defer breakpoint-hit ( -- )

32 value max-breakpoints ( -- u )
4 cells constant /breakpoint ( -- u )
max-breakpoints /breakpoint * buffer: first-breakpoints ( -- a-addr )
first-breakpoints value breakpoint-table ( -- a-addr )  \ The debug adapter gives it a larger one.
variable #breakpoints ( -- a-addr )
variable planted ( -- a-addr )  planted on

\ An entry starts with the address of the instruction.
: >host ( entry -- a-addr ) cell+ ;  \ The word that it is in.
: >displaced ( entry -- a-addr ) 2 cells + ;  \ The cell at that address, and the word's does-field.

: breakpoint ( u -- entry ) /breakpoint * breakpoint-table + ;

: plant-one ( entry -- )
  \ Put the call of breakpoint-hit into the code, and keep what it displaces.
  >r  r@ >host @ dup (forget-native) >does  dup @ r@ @ @ swap r@ >displaced 2!
  dup @ exposed-bit or swap !  ['] breakpoint-hit r> @ ! ;

: lift-one ( entry -- )
  \ Put back what plant-one has displaced.
  dup >displaced 2@  2 pick >host @ >does !  swap @ ! ;

: plant ( -- )
  \ Put all breakpoints into the code, unless they are there.
  planted @ if exit then  planted on
  #breakpoints @ 0 ?do i breakpoint plant-one loop ;

: lift ( -- )
  \ Take all breakpoints out of the code. The last one goes first, since several may have saved the same
  \ does-field.
  planted @ 0= if exit then  planted off
  #breakpoints @ 0 ?do #breakpoints @ i - 1- breakpoint lift-one loop ;
