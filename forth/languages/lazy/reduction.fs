\ Making a combinator out of its rule.
\
\ A rule is a plain word that takes the arguments, and gives the two sides of the result. The code round
\ it pops the spine, writes those sides over the root, which is the node that held the last argument,
\ and runs the root again. Whatever shares the root thus shares the work.
\
\          root                       root
\          ╱  ╲                      ╱    ╲
\         ·    x                    ·      ·         Both new nodes
\        ╱ ╲          becomes      ╱ ╲    ╱ ╲        point to the one x.
\       ·   g                     f   x  g   x
\      ╱ ╲
\     S   f
\
\ The code is laid down in line, since a call would put its own return address on top of the spine.

require collector.fs
require names.fs

variable reductions ( -- a-addr )

: begin-reduction ( -- xt )
  \ Start a combinator's word. Its stack comment tells the checker that it means to take the spine.
  :noname  "( -- ) ( R: i*x -- j*x )" evaluate  ]] frontier brim u> if collect then [[ ;

: need-argument, { u -- }
  \ If the spine ends after u arguments, the graph is a function: drop them, and return to FORCE.
  ]] r@ spine-end = if [[  u 0 ?do postpone drop loop  ]] exit then [[ ;

: take-arguments, ( u -- )
  \ Fetch u arguments. The address of the last, which is in the root, stays on the return stack.
  dup 1- 0 ?do i need-argument, ]] r> @ [[ loop  1- need-argument, ]] r@ @ [[ ;

: rewrite-root, ( -- )
  \ Store the sides of the result, and have the coming EXIT go to the left one.
  ]] 1 reductions +!  r> cell- >r  swap r@ 2! [[ ;

: name-code ( xt "name" -- name ) parse-name standard-name tuck code-word ! ;

: coming-rule ( -- xt )
  \ A deferred word for the rule, which is compiled after the code that calls it.
  noname defer latestxt ;

: begin-rule { rule -- } noname :  latestxt rule defer! ;

: combinator: ( arity "name" -- )
  \ Define a combinator. Its rule follows, up to a semicolon.
  coming-rule { arity rule }
  begin-reduction  arity take-arguments,  rule compile,  rewrite-root,  postpone ;
  name-code drop  rule begin-rule ;

\ A primitive needs the values of some of its arguments, and may find them wrong. So it has one
\ more argument, before the others: the place where the program names it.

: primitive: ( arity forcer "name" -- )
  \ The same for a primitive. Forcer is a word that forces the arguments that the rule needs as values.
  coming-rule { arity forcer rule }
  begin-reduction
  arity 1+ take-arguments,  forcer compile,
  arity lit, ]] pick blame [[  rule compile,  ]] rot drop [[  rewrite-root,
  postpone ;
  name-code takes-place on  rule begin-rule ;

: unary: ( "name" -- ) 1 ['] force primitive: ;

: binary: ( "name" -- )
  \ A primitive that needs both of its arguments.
  2 [: ( a b -- value1 value2 ) >r force r> swap >r force r> swap ;] primitive: ;

: guarded: ( "name" -- )
  \ One that needs only the first of two.
  2 [: ( a b -- value b ) >r force r> ;] primitive: ;

: conditional: ( "name" -- )
  \ One that needs only the first of three.
  3 [: ( a b c -- value b c ) 2>r force 2r> ;] primitive: ;
