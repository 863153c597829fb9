\ The operators that compute a value.

begin-structure /operator ( -- u )
  field: >builder ( operator -- a-addr )  \ What makes its tree: ( node1 node2 operator -- node3 ).
  4 cells +field >words ( operator -- a-addr )  \ For a cell and for a double, each signed and unsigned.
end-structure

: word-for ( operator type -- xt ) dup wide? 2 and swap unsigned? 1 and + swap >words swap th @ ;

: captured ( node1 -- node2 )
  \ The same value, computed in a statement of its own.
  dup type-of temporary  dup rot assignment swap and-then ;

: in-order ( node1 node2 -- node3 node2 )
  \ Have the first operand's side effects come before what is hoisted out of the second.
  over writing does? over hoisting does? and if swap captured swap then ;

\ In a cell of 64 bits, a result may have to be brought back into the 32 bits of an int.

: modular? ( node -- flag )
  \ True for an operation whose low bits depend only on the low bits of its operands.
  {: node :}  node ['] + operation-of?  node ['] - operation-of? or  node ['] * operation-of? or ;

: overflows? ( node -- flag )
  {: node :}  node modular?
  node ['] lshift operation-of? or  node ['] negate operation-of? or  node ['] quotient operation-of? or ;

: unwrapped ( node1 -- node2 ) dup ['] l>s operation-of? over ['] low-word operation-of? or if first-of then ;

: wrapped ( node1 -- node2 )
  \ A chain of sums and products is wrapped once, at its end.
  {: node :}
  node type-of narrow? node overflows? and 0= if node exit then
  node modular? if node bare-copy node >operands each unwrapped with end-each else node then
  node type-of narrowed ;

: combined ( node1 node2 operator type1 type2 -- node3 )
  \ Compute in type1, for a result of type2.
  {: a b operator type result :}
  a type converted  b type converted  in-order  operator type word-for result binary ;

: arithmetic ( node1 node2 operator -- node3 )
  >r integral swap integral swap  over type-of over type-of common-type  r> swap dup combined ;

: wrapping ( node1 node2 operator -- node3 ) arithmetic wrapped ;
: division ( node1 node2 operator -- node3 ) arithmetic  dup constant? 0= if reading doing then  wrapped ;

: shift ( node1 node2 operator -- node3 )
  rot integral promoted {: count operator a :}
  a count integral int converted in-order  operator a type-of word-for a type-of binary wrapped ;

: comparison ( node1 node2 operator -- node3 )
  >r scalar swap scalar swap  over type-of over type-of common-type  r> swap int combined as-truth ;

: element-size ( node1 -- node2 ) type-of base-of size-tree ;

: step-pointer ( node1 node2 operator -- node3 )
  \ Move the pointer node1 by node2 elements.
  {: pointer count operator :}
  pointer  count integral long converted pointer element-size ['] * long binary  in-order
  operator long word-for pointer type-of binary ;

: addition ( node1 node2 operator -- node3 )
  >r scalar swap scalar  over type-of pointer? 0= if swap then
  over type-of pointer? if r> step-pointer else r> wrapping then ;

: subtraction ( node1 node2 operator -- node3 )
  rot scalar rot scalar {: operator a b :}
  a type-of pointer? 0= if a b operator wrapping exit then
  b type-of pointer? 0= if a b operator step-pointer exit then
  a b operator long long combined  a element-size dup 1 equals? if drop else ['] / long binary then ;

: operator ( "spelling builder word1 word2 word3 word4" -- )
  /operator new {: operator :}  operator parse-name intern >operator !
  ' operator >builder !  4 0 do ' operator >words i th ! loop ;

\                        cell       unsigned  double       unsigned
operator +  addition     +          +         d+           d+
operator -  subtraction  -          -         d-           d-
operator *  wrapping     *          *         d*           d*
operator /  division     quotient   u/        d-quotient   ud-quotient
operator %  division     remainder  umod      d-remainder  ud-remainder
operator &  arithmetic   and        and       dand         dand
operator |  arithmetic   or         or        dor          dor
operator ^  arithmetic   xor        xor       dxor         dxor
operator << shift        lshift     lshift    dlshift      dlshift
operator >> shift        arshift    rshift    darshift     drshift
operator == comparison   =          =         d=           d=
operator != comparison   <>         <>        d<>          d<>
operator <  comparison   <          u<        d<           du<
operator >  comparison   >          u>        d>           du>
operator <= comparison   <=         u<=       d<=          du<=
operator >= comparison   >=         u>=       d>=          du>=

: operate ( node1 node2 name -!- node3 ) >operator @ dup >builder perform ;

: minus ( node1 -- node2 )
  integral promoted  dup type-of {: type :}  type wide? if ['] dnegate else ['] negate then type unary wrapped ;

: plus ( node1 -- node2 ) integral promoted  dup type-of retyped ;
: complement ( node1 -- node2 ) -1 integer name" ^" operate ;

\ The operators that choose.

: condition ( node1 -- node2 )
  \ One cell that is zero if node1 is.
  scalar  dup type-of wide? if is-true then ;

: chosen ( node1 node2 node3 -- node4 )
  rot condition  dup constant? if cell-of if drop else nip then  dup type-of retyped else -rot choice then ;

: logical-and ( node1 node2 -- node3 ) is-true 0 integer chosen ;
: logical-or ( node1 node2 -- node3 ) is-true 1 integer swap chosen ;

: result-type ( node1 node2 -- type )
  \ Of the two results of a conditional expression.
  {: a b :}
  a type-of void = b type-of void = or if void exit then
  a type-of integer? b type-of integer? and if a type-of b type-of common-type exit then
  b type-of void pointer-to = b 0 equals? 0= and if b type-of exit then
  a type-of integer? a 0 equals? b type-of pointer? and or if b type-of else a type-of then ;

: conditional ( node1 node2 node3 -- node4 )
  rvalue swap rvalue swap  2dup result-type {: test yes no type :}
  type void = if test yes discarded no discarded chosen exit then
  test  yes type passed  no type passed  chosen  type struct? if type object-at then ;

: comma ( node1 node2 -- node3 ) >r discarded r> rvalue after ;
