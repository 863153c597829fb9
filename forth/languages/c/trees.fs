\ The trees of expressions and statements. Each operation is a Forth word, so a constant is folded by
\ executing it.

\ The kinds of node, with the operands and the datum that each has.
0 constant constant-kind ( -- n )
1 constant variable-kind ( -- n )  \ The datum is its symbol.
2 constant operation-kind ( -- n )  \ The datum is an xt, which takes the operands.
3 constant call-kind ( -- n )  \ The same, with the symbol of a function for its datum.
4 constant assign-kind ( -- n )  \ A place and a value.
5 constant incoming-kind ( -- n )  \ An argument that is on the stack already.
\ These are gone after lowering.
6 constant address-kind ( -- n )  \ Of the variable that is its datum.
7 constant function-kind ( -- n )  \ The datum is its symbol.
8 constant load-kind ( -- n )  \ The object at an address.
9 constant field-kind ( -- n )  \ The bits of an object; the datum is the member.
10 constant cast-kind ( -- n )  \ The same value, with another type.
11 constant sequence-kind ( -- n )  \ One operand for its effect, and then one for its value.
12 constant choice-kind ( -- n )  \ A condition and two results.
13 constant either-kind ( -- n )  \ What to do if the value is not used, and what if it is.
14 constant label-kind ( -- n )  \ The datum is the block that begins here.
15 constant goto-kind ( -- n )  \ The datum is a block.
16 constant return-kind ( -- n )

\ What a tree does besides giving a value.
1 constant reading ( -- x )  \ It reads memory, or may fault.
2 constant writing ( -- x )  \ It writes to memory, or calls a function.
4 constant hoisting ( -- x )  \ A part of it will become a statement of its own, before the rest.
8 constant pinned ( -- x )  \ It must stay where it is.

/typed
  field: >kind ( node -- a-addr )
  2field: >value ( node -- a-addr )  \ That of a constant, as a double.
  field: >datum ( node -- a-addr )
  field: >own-effects ( node -- a-addr )
  field: >effects ( node -- a-addr )  \ With those of its operands.
  /vector +field >operands ( node -- vector )
constant /node ( -- u )

: kind-of ( node -- n ) >kind @ ;
: datum ( node -- x ) >datum @ ;
: first-of ( node1 -- node2 ) >operands 0 swap nth ;
: second-of ( node1 -- node2 ) >operands 1 swap nth ;
: third-of ( node1 -- node2 ) >operands 2 swap nth ;
: does? ( node x -- flag ) swap >effects @ and 0<> ;

: new-node ( x type n -- node )
  \ A node of kind n, with the datum x.
  swap /node new-typed  tuck >kind !  tuck >datum ! ;

: add-effects ( node x -- node ) over >effects @ or over >effects ! ;
: doing ( node x -- node ) 2dup swap >own-effects !  add-effects ;

: with ( node operand -- node ) 2dup swap >operands push  >effects @ add-effects ;

: bare-copy ( node1 -- node2 )
  \ A node like node1, without its operands.
  {: node :}
  node datum node type-of node kind-of new-node  node >place @ over >place !  node >own-effects @ doing ;

\ Constants.

: narrower ( type -- xt )
  \ The word that brings a cell into the range of a narrow type.
  {: type :}
  type bool = if ['] truth exit then
  type size-of 1 = if type unsigned? if ['] low-byte else ['] c>s then exit then
  type size-of 2 = if type unsigned? if ['] low-half else ['] w>s then exit then
  type unsigned? if ['] low-word else ['] l>s then ;

: in-range ( x1 type -!- x2 ) dup narrow? if narrower execute else drop then ;

: wide-number ( d type -- node )
  \ A constant. Only the bits that the type has count.
  rot over in-range {: high type low :}  0 type constant-kind new-node {: node :}
  type wide? if low high else type unsigned? if low u>d else low s>d then then  node >value 2!  node ;

: number ( x type -- node ) >r s>d r> wide-number ;
: integer ( n -- node ) int number ;
: constant? ( node -- flag ) kind-of constant-kind = ;
: value-of ( node -- d ) >value 2@ ;
: cell-of ( node -- x ) value-of drop ;
: equals? ( node n -- flag ) over constant? if s>d rot value-of d= else 2drop false then ;

0 void number constant nothing ( -- node )  \ The empty statement.

: retyped ( node1 type -- node2 )
  over constant? if swap value-of rot wide-number else 0 swap cast-kind new-node swap with then ;

: discarded ( node1 -- node2 ) 0 void cast-kind new-node swap with ;

\ Operations.

: operation ( xt type -- node ) operation-kind new-node ;
: operation-of? ( node xt -- flag ) over datum =  swap kind-of operation-kind = and ;

: computed ( node1 -!- node2 )
  \ Execute an operation on constants.
  {: node :}
  node >operands each  dup type-of wide? if value-of else cell-of then  end-each  node datum execute
  node type-of wide? 0= if 0 then  node type-of wide-number ;

: folded ( node1 -!- node2 )
  \ A division by zero is left for run time.
  true over >operands each constant? and end-each  if dup ['] computed catch if drop else nip then then ;

: unary ( node1 xt type -- node2 ) operation swap with folded ;

: narrowed ( node1 type -- node2 )
  \ The value of a cell that may hold anything, as a value of this type.
  dup narrow? if dup narrower swap unary else drop then ;

: offset? ( node -- flag ) dup ['] + operation-of? if second-of constant? else drop false then ;

: binary ( node1 node2 xt type -- node3 )
  \ Two offsets become one, and to add zero or multiply by one is nothing.
  {: a b xt type :}
  xt ['] + = b constant? and a offset? and if
    a second-of cell-of b cell-of + long number to b  a first-of to a
  then
  xt ['] + = b 0 equals? and  xt ['] * = b 1 equals? and or if a type retyped exit then
  xt type operation a with b with folded ;

: offset-by ( node1 n -- node2 ) integer ['] + third type-of binary ;
: object-at ( node1 type -- node2 ) 0 swap load-kind new-node reading doing swap with ;

\ Variables and statements.

: variable-node ( symbol -- node ) dup type-of variable-kind new-node ;
: temporary ( type -- node ) 0 swap new-symbol variable-node ;

: assignment ( node1 node2 -- node3 )
  \ Store node2 in node1, which has its type.
  0 third type-of assign-kind new-node writing hoisting or doing  rot with swap with ;

: and-then ( node1 node2 -- node3 )
  over nothing = if nip exit then
  0 over type-of sequence-kind new-node hoisting doing  rot with swap with ;

: choice ( node1 node2 node3 -- node4 )
  {: test yes no :}  0 yes type-of choice-kind new-node hoisting doing  test with yes with no with ;

: label ( block -- node ) void label-kind new-node ;
: goto ( block -- node ) void goto-kind new-node ;
