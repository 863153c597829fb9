\ Declaring locals: the Locals word set, and Gforth's braces and kinds.

internal

: comment? ( c-addr u -- flag )
  \ True for the name of a word that starts a comment.
  2dup s" \" str= -rot s" (" str= or ;

: next-word ( c-addr1 u1 "name" -- c-addr2 u2 )
  \ The next name, on any line. The string says what the source would end inside.
  begin parse-name dup 0= while
    2drop refill 0= if s" inside " 2swap concatenate unexpected-end throw-with then
  repeat 2nip ;

: next-token ( c-addr1 u1 "name" -- c-addr2 u2 )
  \ The same, past any comments.
  begin 2dup next-word 2dup comment? while
    drop c@ '(' = if postpone ( else postpone \ then
  repeat 2nip ;

: declaration ( -- c-addr u ) s" a declaration of locals" ;

: next-declared ( "name" -- c-addr u )
  \ The next name in a declaration of locals.
  declaration next-token ;

: closing-brace? ( c-addr u -- flag ) 2dup s" :}" str= -rot s" }" str= or ;

: ends-names? ( c-addr u -- flag )
  \ True for what ends the names of a declaration: its closing brace, or -- .
  2dup closing-brace? -rot s" --" str= or ;

\ What the newest declaration in braces has said, for the stack checker.
variable last-taken ( -- a-addr )  \ The last local that takes its value from a stack.
2variable declared-results ( -- a-addr )  \ The text between -- and the brace. With no --, its length is negative.

: touches-brace? ( c-addr u -- flag )
  \ True for b} but not for {b} .
  2dup + 1- c@ '}' =  -rot '{' scan nip 0= and ;

: skip-results ( c-addr u xt "ccc<brace>" -- )
  \ C-addr u is the -- or the closing brace. Xt, ( c-addr u -- flag ), knows the name that ends the declaration.
  -rot 2dup + >r  rot >r
  begin 2dup r@ execute 0= while 2drop declaration next-word repeat rdrop
  2dup closing-brace? if drop else + 1- then  r> tuck - declared-results 2! ;

: declare ( c-addr u "name" -- nt )
  \ Declare the local of this name. If the string is a kind, such as f: , the name is parsed next.
  2dup find-kind ?dup if nip nip next-declared rot else cell-kind then
  dup kind-slots new-local ;

: buffer-name? ( c-addr u -- flag )
  \ True for a name such as line[ , which declares a buffer.
  dup 1 > -rot + 1- c@ '[' = and ;

: declare-buffer ( c-addr u "size<bracket>" -- )
  \ Declare a buffer, whose size is evaluated from the text up to the bracket.
  postpone [ ']' parse evaluate ]  new-buffer drop ;

: zero-local ( nt -- )
  \ Compile code that gives a local the value zero.
  dup local-kind kind-floats 0 ?do 0 s>f postpone fliteral loop
  dup local-kind kind-cells 0 ?do 0 postpone literal loop  store-local ;

: declare-taken ( "names" -- c-addr u )
  \ Declare the locals that take their values from the stacks; c-addr u is what ends them.
  scope @ >r
  begin next-declared 2dup ends-names? 0= while  2dup s" |" str= 0= while  declare drop  repeat then
  scope @ begin dup r@ <> while dup store-local >previous @ repeat drop rdrop ;

: declare-zeroed ( "names" -- c-addr u )
  \ Declare the locals after a bar, which start as zero; c-addr u is what ends them.
  begin next-declared 2dup ends-names? 0= while
    2dup buffer-name? if declare-buffer else declare zero-local then
  repeat ;

: declare-all ( "names" -- c-addr u )
  \ Declare the locals between braces; c-addr u is what ends their names.
  declare-taken  scope @ last-taken !  2dup s" |" str= if 2drop declare-zeroed then ;

: declare-cell ( c-addr u -- )
  \ Declare a local of one cell, which takes the top item.
  cell-kind 1 new-local store-local ;

public

: {: ( "args | vals -- outs :}" -- )
  \ Declare locals: the args take the top items, the last of them the topmost; the vals start as zero.
  declare-all ['] closing-brace? skip-results ; immediate compile-only

: { ( "args | vals -- outs }" -- )
  \ Declare locals as {: does. One of w: f: d: c: z: xt: w^ f^ d^ c^ z^ before a name gives its kind.
  declare-all ['] touches-brace? skip-results ; immediate compile-only

: (local) ( c-addr u -- )
  \ Declare a local of this name that takes the top item. A length of 0 ends a declaration.
  dup if declare-cell else 2drop then ;

: locals| ( "names |" -- )
  \ Declare locals; the first takes the top item.
  begin next-declared 2dup s" |" str= 0= while declare-cell repeat 2drop ; immediate compile-only
