\ Locals: their kinds, their slots, and where each can be seen. local-declarations.fs has the syntax.
\
\ A word's frame is made when it is entered, and every local in it has slots of its own. While the
\ word is compiled, a local has a header like any word's, with its highest slot in the does-field
\ and its kind in the body. A local that gives its address lies apart; see locals-stack.fs.

internal

too-many-locals message: too many locals: the limit in one definition is 4,095 cells, 1 MiB of buffers, and 256 names or more

256 constant max-locals ( -- u )
max-locals max-name aligned /header + 3 cells + * constant /local-headers ( -- u )
/local-headers scratch: local-headers ( -- addr )
variable local-headers-used ( -- a-addr )
variable newest-room ( -- a-addr )
  \ The header of the newest room, which is a word's space on the locals stack; or 0.

: clear-locals ( -- )
  \ Forget the locals of the last definition, since a new one begins.
  local-headers-used off  newest-room off  [ action-of definition-begins compile, ] ;

' clear-locals is definition-begins

\ The code that reaches a slot.

: cell@, ( slot -- ) postpone (local@) , ;
: cell!, ( slot -- ) postpone (local!) , ;
: char!, ( slot -- ) $ff postpone literal postpone and cell!, ;
: pair@, ( slot -- ) dup 1- cell@, cell@, ;
: pair!, ( slot -- ) dup cell!, 1- cell!, ;
: float@, ( slot -- ) postpone (flocal@) , ;
: float!, ( slot -- ) postpone (flocal!) , ;
: complex@, ( slot -- ) dup float@, float cell / - float@, ;
: complex!, ( slot -- ) dup float cell / - float!, float!, ;
: address, ( slot -- ) postpone (local) , ;

: run-slot, ( slot -- )
  \ Compile a use of an xt: local, which executes it.
  cell@, postpone execute ;

: compile-float ( F: r -- ) postpone fliteral ;
: compile-complex ( F: r1 r2 -- ) fswap compile-float compile-float ;

\ A kind says how many slots a local takes and what is compiled for it. Each is a word that is
\ named as in a declaration. Its number goes into the local's note, in place of the column.
s" local-kinds" named-wordlist constant local-kinds ( -- wid )

: local-kind: ( xt1 xt2 xt3 u n "name" -- )
  \ Xt1 compiles a use of the local, xt2 a store, and xt3 what a use has given, as a number.
  get-current >r local-kinds set-current  create , , , , ,  r> set-current ;

: kind-number ( kind -- n ) @ ;
: kind-slots ( kind -- u ) cell+ @ ;
: kind-literal ( kind -- xt ) 2 cells + @ ;
: kind-store ( kind -- xt ) 3 cells + @ ;
: kind-use ( kind -- xt ) 4 cells + @ ;

' cell@,    ' cell!,  ' compile-cell  1 0 local-kind: w:
' address,  ' cell!,  ' compile-cell  1 1 local-kind: w^
' cell@,    ' char!,  ' compile-cell  1 2 local-kind: c:
' address,  ' char!,  ' compile-cell  1 3 local-kind: c^
' pair@,    ' pair!,  ' compile-dcell 2 4 local-kind: d:
' address,  ' pair!,  ' compile-cell  2 5 local-kind: d^
' float@,   ' float!, ' compile-float float cell / 6 local-kind: f:
' address,  ' float!, ' compile-cell  float cell / 7 local-kind: f^
' run-slot, ' cell!,  ' compile,      1 8 local-kind: xt:
' complex@, ' complex!, ' compile-complex 2 floats cell / 9 local-kind: z:
' address,  ' complex!, ' compile-cell    2 floats cell / 10 local-kind: z^

: kind-floats ( kind -- u )
  \ How many floats a local of this kind takes from the stack.
  kind-store dup ['] float!, = 1 and  swap ['] complex!, = 2 and or ;

: kind-cells ( kind -- u )
  \ How many cells a local of this kind takes from the data stack.
  dup kind-floats if drop 0 else kind-slots then ;

: find-kind ( c-addr u -- kind | 0 ) local-kinds find-name-in dup if body then ;

s" w:" find-kind constant cell-kind ( -- kind )
s" w^" find-kind constant address-kind ( -- kind )
s" xt:" find-kind constant xt-kind ( -- kind )

: local-slot ( nt -- slot ) >does @ ;
: local-kind ( nt -- kind ) body @ ;

: gives-address? ( kind -- flag )
  \ True for a kind such as w^ , whose locals push their address.
  kind-use ['] address, = ;

\ A room has a header too. Its slot holds its base, and it belongs to the code in its wordlist field.

: >room-depth ( nt -- a-addr ) >end ;  \ The size of a room so far, or how far down in one a local lies; else 0.

: apart? ( nt -- flag )
  \ True for a local that lies on the locals stack, and not in the frame.
  >room-depth @ 0<> ;

: room ( -- nt | 0 )
  \ The room of the code that is being compiled, or 0 if it has none.
  newest-room @ begin dup while dup >wordlist @ defining @ <> while >previous @ repeat then ;

: place-apart, ( nt xt -- )
  \ Compile the claim of a local's place, and xt to give it its first value.
  room local-slot cell@,  over >room-depth @ postpone literal  postpone claim-room  room local-slot cell!,
  compile,  local-slot cell!, ;

: release-room, ( -- )
  \ Compile the release of the room, if there is one. That must come before every EXIT.
  room ?dup if local-slot cell@,  postpone release-room then ;

:noname ( xt -- ) release-room, , ;  ' exit >optimizer !
:noname ( -- ) release-room,  room ?dup if >wordlist off then ;  is before-does

: first-store ( kind -- xt )
  \ The word that gives a local of this kind its first value, if it lies on the locals stack.
  kind-store case
    ['] char!, of ['] char-into endof  ['] pair!, of ['] pair-into endof
    ['] float!, of ['] float-into endof  ['] complex!, of ['] complex-into endof
    ['] cell-into swap
  endcase ;

: use-local ( nt -- )
  \ Compile what the name of a local does.
  dup local-slot over apart? if nip cell@, else swap local-kind kind-use execute then ;

: store-local ( nt -- )
  \ Compile code that moves a value from the stacks into a local.
  dup apart? if dup local-kind first-store place-apart, else dup local-slot swap local-kind kind-store execute then ;

: to-local ( nt -- )
  \ Compile TO for a local. Throw for one that gives its address.
  dup local-kind gives-address? if dup wrong-kind then  store-local ;

: local>literal ( nt -- )
  \ POSTPONE a local: compile code that compiles its value.
  dup local-kind xt-kind = if dup local-slot cell@, else dup use-local then
  local-kind kind-literal compile, ;

defer other-local-operation ( nt n -- )  \ For +TO and ADDR .

: operate-on-local ( nt n -- )
  \ Compile operation n, such as TO, for a local.
  case
    to-operation of to-local endof
    is-operation of to-local endof
    action-of-operation of dup local-kind xt-kind <> if dup wrong-kind then  local-slot cell@, endof
    other-local-operation 0
  endcase ;

' operate-on-local is compile-local-operation  ' local>literal is postpone-local

\ Making a local.
: frame-slots ( -- u )
  \ How many cells of locals the code that is being compiled has so far.
  defining @ >does @ max-slots and ;

: claim-slots ( u -- slot )
  \ Make the frame u cells larger; slot is the highest of them.
  defining @ 0= if token compile-only-word throw-with then
  dup max-slots frame-slots - u> too-many-locals ?throw
  doframe defining @ !  defining @ >does +!  frame-slots ;

: local-header ( c-addr u -- nt )
  \ Make a header for a local. It lies in local-headers, since the dictionary is taking code.
  dup max-name u> name-too-long ?throw
  local-headers local-headers-used @ + >r
  dup aligned /header + 3 cells +  dup local-headers-used @ + /local-headers u> too-many-locals ?throw
  dup local-headers-used +!  r@ swap erase
  tuck r@ swap move  dup aligned r> + /header +  tuck >flags ! ;

16 constant apart-bit ( -- x )  \ In a local's note, beside the number of its kind.

: note-local ( nt -- )
  \ Note the name, slot and kind of a local, for SEE and the debugger.
  >r  here r@ local-slot  r@ local-kind kind-number r@ apart? apart-bit and or  local-note note,  r> name>string note-text, ;

: loop-open? ( -- flag )
  \ True if the control-flow stack has a loop of the code that is being compiled.
  depth opening-depth @ - 0 max 0 ?do
    i pick dup dest-tag = swap do-tag = or if true unloop exit then
  loop false ;

: has-exit? ( -- flag )
  \ True if an EXIT has been compiled into that code.
  false  here defining @ body ?do i @ ['] exit = or cell +loop ;

: open-room ( -- )
  \ Give the code a room, unless it has one. A loop could lead back to an EXIT that is compiled already, and
  \ would not release the room. Then it gets none, and the local lies in the frame, which is slower.
  room if exit then  0 claim-slots drop
  loop-open? if has-exit? if exit then then
  1 claim-slots  0 0 local-header  tuck >does !
  defining @ over >wordlist !  newest-room @ over >previous !  newest-room ! ;

$100000 constant max-room ( -- u )

: deepen-room ( u1 -- u2 )
  \ Make the room u1 cells larger; u2 is its size.
  dup max-room room >room-depth @ - cell-shift rshift u> too-many-locals ?throw
  cells faligned room >room-depth +!  room >room-depth @ ;

: new-local ( c-addr u kind u2 -- nt )
  \ Make a local of u2 cells visible.
  over gives-address? dup if open-room room 0<> and then  if deepen-room 1 else 0 swap then
  claim-slots 2>r  -rot local-header  tuck body !  r> over >does !  r> over >room-depth !  >r
  local-bit compile-only-bit or r@ set-flag  ['] use-local r@ >optimizer !
  scope @ r@ >previous !  r@ scope !  r@ note-local  r@ header-made  r> ;

: new-buffer ( c-addr u1 u2 -- nt )
  \ Make a local that gives the address of u2 bytes of zeros.
  dup max-room u> too-many-locals ?throw
  aligned cell-shift rshift 1 max  dup >r address-kind swap new-local
  dup apart? if r@ cells postpone literal  dup ['] zeros-into place-apart, then  rdrop ;

\ Where paths meet, a local can be seen if it can be on each path that may be taken.

-1 constant dead-path ( -- x )  \ The scope of a path that is never taken.
variable joined-at ( -- a-addr )  \ The last place that a live branch leads to.
variable dead-at ( -- a-addr )  \ The last place that UNREACHABLE has marked.

: unreachable? ( -- flag )
  \ True if no path leads to HERE, as after EXIT or AGAIN.
  here dead-at @ = if true exit then
  here joined-at @ = if false exit then
  here cell - @ ['] exit =  here 2 cells - @ ['] (branch) = or ;

: live-scope ( -- x )
  \ The locals that a branch from HERE takes along.
  unreachable? if dead-path else scope @ then ;

: common-scope ( x1 x2 -- x3 )
  \ The newest local that both scopes have. A newer local has a higher address.
  begin 2dup <> while  2dup u> if swap then  >previous @  repeat drop ;

: join-locals ( x -- )
  \ Keep only the locals that a path with the scope x has too.
  dup dead-path = if drop exit then
  local-headers-used @ if unreachable? 0= if scope @ common-scope then  dup scope ! then
  drop  here joined-at !  dead-at off ;

' live-scope is path-scope  ' join-locals is join-scope

environment-answers

max-locals constant #locals ( -- u )
true constant locals ( -- flag )
true constant locals-ext ( -- flag )
