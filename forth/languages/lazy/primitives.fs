\ The primitives: numbers, truth values and lists. A rule here is given values where it needs them.

require ../common/integers.fs
require reduction.fs
require printing.fs

: ?number ( value -- n ) dup kind number-kind <> if "a number" unsuitable then contents ;
: ?numbers ( value1 value2 -- n1 n2 ) swap ?number swap ?number ;
: ?truth ( value -- flag ) dup kind truth-kind <> if "true or false" unsuitable then contents ;
: ?list ( value -- value ) dup list? 0= if "a list" unsuitable then ;
: ?pair ( value -- value ) dup kind pair-kind <> if "a list with elements" unsuitable then ;

: number ( n -- left right ) number-kind swap ;
: truth ( flag -- left right ) truth-kind swap ;

\ Arithmetic. Division rounds down.

: ?divisor ( n -- n ) dup 0= if "division by zero" fail then ;

: quotient ( n1 n2 -- n3 ) dup -1 = if checked* else ?divisor / then ;
: remainder ( n1 n2 -- n3 ) dup -1 = if 2drop 0 else ?divisor mod then ;

binary: + ( a b -- left right ) ?numbers checked+ number ;
binary: - ( a b -- left right ) ?numbers checked- number ;
binary: * ( a b -- left right ) ?numbers checked* number ;
binary: / ( a b -- left right ) ?numbers quotient number ;
binary: % ( a b -- left right ) ?numbers remainder number ;
unary: negate ( a -- left right ) ?number -1 checked* number ;

binary: < ( a b -- left right ) ?numbers < truth ;
binary: > ( a b -- left right ) ?numbers > truth ;
binary: <= ( a b -- left right ) ?numbers <= truth ;
binary: >= ( a b -- left right ) ?numbers >= truth ;

\ Control.

conditional: if { test yes no -- left right } test ?truth if yes else no then become ;

unary: not ( a -- left right ) ?truth 0= truth ;
guarded: && { a b -- left right } a ?truth if b become else false truth then ;
guarded: || { a b -- left right } a ?truth if true truth else b become then ;
guarded: seq { a b -- left right } b become ;

guarded: trace { a b -- left right }
  \ Print a on a line of its own, and give b.
  close-line a .line  b become ;

unary: error ( a -- left right )
  dup kind text-kind <> if "a text" unsuitable then  contents 2@ fail ;

\ Lists.

2 combinator: : ( head tail -- left right ) node pair-kind swap ;
unary: head ( list -- left right ) ?pair head become ;
unary: tail ( list -- left right ) ?pair tail become ;
unary: null ( list -- left right ) ?list kind empty-kind = truth ;

\ Equality. Two lists are compared by a new graph, so only as far as is needed.

"==" standard-name constant equality ( -- name )
"&&" standard-name constant conjunction ( -- name )
"not" standard-name constant negation ( -- name )

: primitive-node ( name -- node ) code-word @ culprit node ;
: equality-node ( a b -- node ) equality primitive-node rot node swap node ;

: equal-pairs { a b -- left right }
  conjunction primitive-node  a head b head equality-node  node
  a tail b tail equality-node ;

: ?comparable ( value -- value )
  dup kind { its }  dup list?  its number-kind = or  its truth-kind = or  its text-kind = or
  0= if "functions cannot be compared" fail then ;

binary: == { a b -- left right }
  a ?comparable kind  b ?comparable kind <> if false truth exit then
  a kind pair-kind = if a b equal-pairs exit then
  a kind text-kind = if a contents 2@ b contents 2@ str= else a contents b contents = then
  truth ;

binary: /= ( a b -- left right ) equality-node negation primitive-node swap ;
