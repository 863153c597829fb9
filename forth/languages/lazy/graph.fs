\ The graph of a running program. A node applies its left side to its right side, and is laid out as a
\ colon definition whose code is those two cells. So Weft's inner interpreter runs the graph itself:
\
\   K x y     ┌───────┬──────┬───────┐              the return stack, when K is reached
\       outer │ docol │ left │   y   │              ┌───────────────────────────────┐
\             └───────┴──┬───┴───────┘              │ the address of inner's right  │ top
\                 ┌──────┘                          │ the address of outer's right  │
\             ┌───↓───┬──────┬───────┐              │ spine-end                     │
\       inner │ docol │  K   │   x   │              └───────────────────────────────┘
\             └───────┴──────┴───────┘
\
\ To execute a node calls its left side, and the return address of that call is the address of its
\ right side. When a combinator is reached, the return stack thus holds the spine: where each of its
\ arguments is. Nothing ever returns to these addresses. The combinator pops them instead.

require ../common/capacity.fs

:noname ( -- ) ;  constant model ( -- xt )  \ A node begins as this word does.
model @ constant docol ( -- x )

model >body model -
  field: left ( node -- a-addr )
  field: right ( node -- a-addr )
constant /node ( -- u )

0 value frontier ( -- node )  \ The next node to be made.

: node ( left right -- node )
  \ Make a node. Whoever calls this has made sure of room for it.
  frontier  dup /node + to frontier
  docol over !  tuck right !  tuck left ! ;

: sides ( node -- left right ) dup left @ swap right @ ;

\ A node that has been reduced to some other node becomes an indirection to it.

: indirect ( R: a-addr1 -- a-addr2 )
  \ Go on in the right side, as if it had been called in place of this node.
  r> @ left >r ;

: become ( node -- left right ) ['] indirect swap ;
: indirection? ( node -- flag ) left @ ['] indirect = ;
: resolved ( node1 -- node2 ) begin dup indirection? while right @ repeat ;

: force ( node -!- value )
  \ Run a graph until it is a value or a function. The collector may move any node meanwhile, and
  \ updates only the return stack: a node that is needed afterwards must wait there, or in a local.
  dup >r execute r> resolved ;

0 value spine-end ( -- addr )  \ The return address into FORCE, which lies beneath every spine.
:noname ( R: addr -- addr ) r@ to spine-end ;  force drop

\ A value is a node whose left side is one of the words below. It says what the right side holds,
\ and running it returns to FORCE.

: ?unapplied ( addr c-addr u -- )
  \ Addr is what lies beneath a value on the spine. The text says what the value is.
  rot spine-end <> if blame-statement error{ type ."  is applied as if it were a function" }error then
  2drop ;

: number-value ( R: a-addr -- ) rdrop r@ "a number" ?unapplied ;
: truth-value ( R: a-addr -- ) rdrop r@ "a truth value" ?unapplied ;
: text-value ( R: a-addr -- ) rdrop r@ "a text" ?unapplied ;
: empty-value ( R: a-addr -- ) rdrop r@ "a list" ?unapplied ;
: pair-value ( R: a-addr -- ) rdrop r@ "a list" ?unapplied ;

' number-value constant number-kind ( -- xt )  \ The right side holds the number,
' truth-value constant truth-kind ( -- xt )  \ a flag,
' text-value constant text-kind ( -- xt )  \ the address of a string's two cells,
' empty-value constant empty-kind ( -- xt )  \ zero,
' pair-value constant pair-kind ( -- xt )  \ or a node that never runs, whose sides are head and tail.

: kind ( value -- xt ) left @ ;
: contents ( value -- x ) right @ ;
: head ( value -- node ) contents left @ ;
: tail ( value -- node ) contents right @ ;
: list? ( value -- flag ) kind dup pair-kind = swap empty-kind = or ;
