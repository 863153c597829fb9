\ The statements of a program.
\
\   name parameters = expression    defines a name
\   expression                      is evaluated and printed
\   :command                        is one of those that :help lists

require ../common/session.fs
require primitives.fs
require building.fs
require parser.fs

"lazy" to language

: at-definition? ( -- flag )
  \ True if the line goes on with names and an = sign.
  at-name? 0= if false exit then
  cursor  [: dup in-name? swap white? or ;] pass-while
  0 ahead-by '=' =  1 ahead-by '=' <> and  swap to cursor ;

: run-definition ( -- ) read-name read-function end-statement  swap definition ! ;

: read-whole ( -- term ) read-expression end-statement ;
: run-expression ( -- ) read-whole fresh-graph ['] .line with-roots ;

\ Commands.

: .code ( term -- )
  \ Print a term; for a name, its definition.
  dup reference? if dup parts blame meaning definition @ ?dup if nip then then  .term cr ;

: .counts ( -- ) reductions ? ." reductions, " collections ? ." collections" cr ;

: .commands ( -- )
  ." :code EXPRESSION    print its combinators, or those of a name's definition" cr
  ." :count EXPRESSION   print its value, and the reductions and collections that it took" cr
  ." :load FILE          run a file" cr ;

: run-system-command ( -- )
  "a command" more-on-line
  "code" take? if read-whole .code exit then
  "count" take? if run-expression .counts exit then
  "help" take? if end-line .commands exit then
  "load" take? if load-command exit then
  "code, count, help or load" expected ;

:noname ( -- )
  at-definition? if false begin-statement run-definition exit then
  true begin-statement  ":" take? if run-system-command else run-expression then ;  is statement

"prelude.lazy" sourcefilename beside 2constant prelude ( -- c-addr u )

: start-lazy ( -- ) make-heap  prelude run-file  table to names ;
