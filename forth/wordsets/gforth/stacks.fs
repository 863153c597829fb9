\ Stacks that a program makes. One is a string variable whose text is a row of cells, the top one last.
\ The body of a recognizer sequence serves as one too, with the first recognizer on top.

internal

: sequence? ( a-addr -- flag )
  \ True if a-addr is the body of a recognizer sequence.
  body> ['] try-each runs? ;

: ?filled ( a-addr -- a-addr )
  \ Throw if the stack at a-addr is empty.
  dup $@len 0= if s" a stack of the program's is empty" stack-underflow throw-with then ;

public

: stack ( u -- a-addr )
  \ Make an empty stack. It grows as it needs, whatever u is.
  drop align here 0 , ;

: stack: ( u "name" -- )
  \ Define a word that gives an empty stack.
  drop variable ;

: stack# ( a-addr -- u )
  \ How many items a stack has.
  dup sequence? if @ else $[]# then ;

: get-stack ( a-addr -- x1 ... xn n )
  \ All items of a stack, the top one last.
  dup sequence? if body> get-recs exit then
  dup >r $@ bounds ?do i @ cell +loop  r> $[]# ;

: set-stack ( x1 ... xn n a-addr -- )
  \ Replace the items of a stack; xn is the top one.
  dup sequence? if body> set-recs exit then
  {: n stack :}  n depth u>= stack-underflow ?throw  n cells stack $!len  stack $@ cell mem-do i ! loop ;

: >stack ( x a-addr -- )
  \ Push x on a stack.
  dup sequence? if swap >r dup >r get-stack 2r> >r swap 1+ r> set-stack else cell swap $+!len ! then ;

: >back ( x a-addr -- )
  \ Put x at the bottom of a stack.
  dup sequence? if dup >r get-stack 1+ r> set-stack exit then
  dup >r cell swap $+!len drop  r> $@ over dup cell+ rot cell- move  ! ;

: stack> ( a-addr -- x )
  \ Take the top item off a stack.
  dup sequence? if dup >r get-stack 1- r> rot >r set-stack r> exit then
  ?filled dup $@ cell- tuck + @ -rot swap $!len ;

: back> ( a-addr -- x )
  \ Take the bottom item off a stack.
  dup sequence? if dup >r get-stack 1- r> set-stack exit then
  ?filled dup $@ drop @  swap 0 cell $del ;

internal

: rebuild-stack ( a-addr xt -- )
  \ Replace each item of a stack with the items, if any, that xt makes of it.
  {: stack xt: rewrite | w^ old :}
  stack get-stack old set-stack  depth >r
  old $@ cell mem+do i @ rewrite loop  depth r> - stack set-stack  old $free ;

public

: -stack ( x a-addr -- )
  \ Take every x out of a stack.
  swap [n:l over = if drop then ;] rebuild-stack ;

: +after ( x1 x2 a-addr -- )
  \ Put x1 beneath every x2 in a stack.
  -rot [{: new old :}l dup old = if new swap then ;] rebuild-stack ;

\ Buffers that grow: a length, an address, and the room that is there.

cell 3 cells 2constant buffer% ( -- align size )  \ The type of a buffer, whose string 2@ gives.

: init-buffer ( a-addr -- )
  \ Make a buffer empty, with no memory.
  buffer% %size erase ;

: adjust-buffer ( u a-addr -- )
  \ Make a buffer u bytes long. Its memory may grow, and never shrinks.
  {: u buffer :}
  u buffer 2 th@ u> if  buffer 1 th@ u resize throw buffer 1 th!  u buffer 2 th!  then  u buffer ! ;
