\ Locals: their kinds, their slots, and where each can be seen. local-declarations.fs has the syntax.
\
\ A word's frame is made when it is entered, and every local in it has slots of its own. While the
\ word is compiled, a local has a header like any word's, with its highest slot in the does-field
\ and its kind in the body.

internal

-280 message: too many locals: the limit in one definition is 4,095 cells, and 256 names or more

256 constant max-locals ( -- u )
max-locals max-name aligned /header + 3 cells + * constant /local-headers ( -- u )
/local-headers buffer: local-headers ( -- addr )
variable local-headers-used ( -- a-addr )

: clear-locals ( -- ) local-headers-used off  [ action-of definition-begins compile, ] ;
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
: run-slot, ( slot -- ) cell@, postpone execute ;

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

: kind-cells ( kind -- u ) dup kind-floats if drop 0 else kind-slots then ;

: find-kind ( c-addr u -- kind | 0 ) local-kinds find-name-in dup if body then ;

s" w:" find-kind constant cell-kind ( -- kind )
s" w^" find-kind constant address-kind ( -- kind )
s" xt:" find-kind constant xt-kind ( -- kind )

: local-slot ( nt -- slot ) >does @ ;
: local-kind ( nt -- kind ) body @ ;

: use-local ( nt -- ) dup local-slot swap local-kind kind-use execute ;
: store-local ( nt -- ) dup local-slot swap local-kind kind-store execute ;

: to-local ( nt -- )
  dup local-kind kind-use ['] address, = if dup wrong-kind then  store-local ;

: local>literal ( nt -- )
  dup local-kind xt-kind = if dup local-slot cell@, else dup use-local then
  local-kind kind-literal compile, ;

defer other-local-operation ( nt n -- )  \ For +TO and ADDR .

: operate-on-local ( nt n -- )
  case
    to-operation of to-local endof
    is-operation of to-local endof
    action-of-operation of dup local-kind xt-kind <> if dup wrong-kind then  local-slot cell@, endof
    other-local-operation 0
  endcase ;

' operate-on-local is compile-local-operation  ' local>literal is postpone-local

\ Making a local.

: frame-slots ( -- u ) defining @ >does @ max-slots and ;

: claim-slots ( u -- slot )
  defining @ 0= if token -14 throw-with then
  dup max-slots frame-slots - u> -280 and throw
  doframe defining @ !  defining @ >does +!  frame-slots ;

: local-header ( c-addr u -- nt )
  dup max-name u> -19 and throw
  local-headers local-headers-used @ + >r
  dup aligned /header + 3 cells +  dup local-headers-used @ + /local-headers u> -280 and throw
  dup local-headers-used +!  r@ swap erase
  tuck r@ swap move  dup aligned r> + /header +  tuck >flags ! ;

: note-local ( nt -- )
  >r  here r@ local-slot r@ local-kind kind-number local-note note,  r> name>string note-text, ;

: new-local ( c-addr u kind u2 -- nt )
  \ Make a local of u2 slots visible.
  claim-slots 2swap local-header >r  r@ >does !  r@ body !
  local-bit compile-only-bit or r@ mark  ['] use-local r@ >optimizer !
  scope @ r@ >previous !  r@ scope !  r@ note-local  r> ;

\ Where paths meet, a local can be seen if it can be on each path that may be taken.

-1 constant dead-path ( -- x )
variable joined-at ( -- a-addr )  \ The last place that a live branch leads to.
variable dead-at ( -- a-addr )  \ The last place that UNREACHABLE has marked.

: unreachable? ( -- flag )
  here dead-at @ = if true exit then
  here joined-at @ = if false exit then
  here cell - @ ['] exit =  here 2 cells - @ ['] (branch) = or ;

: live-scope ( -- x ) unreachable? if dead-path else scope @ then ;

: common-scope ( x1 x2 -- x3 )
  \ A newer local has a higher address.
  begin 2dup <> while  2dup u> if swap then  >previous @  repeat drop ;

: join-locals ( x -- )
  dup dead-path = if drop exit then
  local-headers-used @ if unreachable? 0= if scope @ common-scope then  dup scope ! then
  drop  here joined-at !  dead-at off ;

' live-scope is path-scope  ' join-locals is join-scope

answers

max-locals constant #locals ( -- u )
true constant locals ( -- flag )
true constant locals-ext ( -- flag )
