\ Stack code. That of a block is a ring of instructions, with one more that marks its end. Each
\ knows how deep the stack is before it, counted from where the function's arguments begin.

\ What an instruction does with its operand.
0 constant ends ( -- n )
1 constant pushes ( -- n )
2 constant executes ( -- n )
3 constant calls ( -- n )  \ The operand is the symbol of a function.
4 constant fetches ( -- n )  \ The operand is the symbol of a variable.
5 constant stores ( -- n )

begin-structure /instruction ( -- u )
  field: >previous ( instruction -- a-addr )
  field: >next ( instruction -- a-addr )
  field: >action ( instruction -- a-addr )
  field: >operand ( instruction -- a-addr )
  field: >height ( instruction -- a-addr )  \ The depth of the stack.
  field: >source ( instruction -- a-addr )  \ Its place in the C text, if it can fault; otherwise 0.
end-structure

: ahead-of ( instruction1 -- instruction2 ) >previous @ ;
: behind ( instruction1 -- instruction2 ) >next @ ;
: action ( instruction -- n ) >action @ ;
: operand ( instruction -- x ) >operand @ ;
: height ( instruction -- u ) >height @ ;
: access? ( instruction -- flag ) action fetches >= ;
: executes? ( instruction xt -- flag ) over operand =  swap action executes = and ;
: turn-into ( instruction xt -- ) over >operand !  executes swap >action ! ;

: insert-before ( x n instruction1 -- instruction2 )
  \ Instruction2 does n with x. It takes over the height of instruction1.
  /instruction new {: x n later new :}
  x new >operand !  n new >action !  later height new >height !
  later ahead-of dup new >previous !  new swap >next !  later new >next !  new later >previous !  new ;

: remove ( instruction -- ) dup behind over ahead-of >next !  dup ahead-of swap behind >previous ! ;

: each-step ( C: -- orig dest ) ( code -- instruction )
  \ Start a loop, up to END-STEPS , over the instructions. It uses the return stack.
  ]] begin behind dup action while dup >r [[ ; immediate compile-only

: each-step-back ( C: -- orig dest ) ( code -- instruction )
  ]] begin ahead-of dup action while dup >r [[ ; immediate compile-only

: end-steps ( C: orig dest -- ) ( -- ) ]] r> repeat drop [[ ; immediate compile-only

\ From trees to code.

: add-step ( x n change code -- ) {: change code :}  code insert-before drop  change code >height +! ;

: flatten-operation ( node code -- )
  {: node code :}
  node datum  node kind-of call-kind = if calls else executes then
  node type-of cells-of  node >operands each type-of cells-of - end-each  code add-step
  node >own-effects @ if node >place @ code ahead-of >source ! then ;

: flatten ( node code -- )
  {: node code :}
  node >operands each code recurse end-each
  node kind-of case
    constant-kind of
      node cell-of pushes 1 code add-step  node type-of wide? if node value-of nip pushes 1 code add-step then
    endof
    variable-kind of node datum fetches 1 code add-step endof
    assign-kind of node datum stores -1 code add-step endof
    incoming-kind of endof
    node code flatten-operation
  endcase ;

: code-for ( vector block -- code )
  \ The code of a block that has these trees.
  /instruction new {: trees block code :}
  code code >next !  code code >previous !  block >taken-cells @ code >height !
  trees each code flatten end-each  code ;

\ Shuffles. The allocators reach only the top four items, as the stack processors in the literature do.

4 constant reach ( -- u )

: fetch-fourth ( x1 x2 x3 x4 -- x2 x3 x4 x1 ) 3 roll ;
: bury-fourth ( x1 x2 x3 x4 -- x4 x1 x2 x3 ) swap >r -rot r> ;
: tuck-third ( x1 x2 x3 -- x3 x1 x2 x3 ) dup bury-fourth ;
: tuck-fourth ( x1 x2 x3 x4 -- x4 x1 x2 x3 x4 ) dup >r bury-fourth r> ;
: drop-third ( x1 x2 x3 -- x2 x3 ) rot drop ;
: drop-fourth ( x1 x2 x3 x4 -- x2 x3 x4 ) 3 roll drop ;

: shuffles ( "name" "words" -- )
  \ Define a table. Its word gives the shuffle that passes u other items.
  create reach 0 do ' , loop  does> ( u -- xt ) swap th @ ;

shuffles copier   dup   over  third       fourth        \ Copy an item to the top.
shuffles raiser   noop  swap  rot         fetch-fourth  \ Move it there.
shuffles tucker   dup   tuck  tuck-third  tuck-fourth   \ Copy the top item down.
shuffles burier   noop  swap  -rot        bury-fourth   \ Move it down.
shuffles dropper  drop  nip   drop-third  drop-fourth
