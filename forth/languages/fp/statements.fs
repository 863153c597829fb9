\ The statements of an FP program.
\
\   {name expression}      defines a function
\   expression : object    applies one, and prints the result
\   )command               is one of those that )help lists

require ../common/session.fs
require parser.fs
require tracing.fs

"fp" to language

\ Definitions.

variable first-defined ( -- a-addr )

: note-defined { name -- }
  \ Put the name at the end of the list, unless it is there.
  first-defined begin dup @ while
    dup @ name = if drop exit then  @ next-defined
  repeat name swap ! ;

: read-name ( -- name )
  token-kind name-token <>  token "while bu" listed? or if "a name" expected then  take-token name ;

: run-definition ( -- )
  read-name { name }  read-expression "}" take  name define  name note-defined ;

\ Applications.

false value timing? ( -- flag )

: processor-time ( -- d ) cputime d+ ;

: .cost ( d -- )
  \ Print what was spent since processor time d.
  processor-time 2swap d- 1000 um/mod nip . ." ms, " collections ? ." collections" cr ;

: .application ( object xt -- )
  holds-bottom? if bottom throw then
  execute  true to line-open?  .object  close-line ;

: .result ( object xt -- )
  \ Print the result of applying xt to the object, which may be bottom.
  ['] .application catch  dup bottom = if drop 2drop ." ?" cr else throw then ;

: run-application ( -- )
  read-expression ":" take read-object swap end-line
  trace-depth off  collections off  processor-time { d: start }
  .result  timing? if start .cost then ;

\ Commands.

: read-switch ( -- flag )
  "on or off" more-on-line
  "on" take? if true exit then  "off" take? if false exit then  "on or off" expected ;

: trace-command ( -- )
  read-switch { on? }  "the name of a function" more-on-line
  begin at-name? 0= if "the name of a function" expected then
    take-token name on? set-tracing
  line-ended? until ;

: .functions ( -- )
  first-defined begin @ dup while dup .spelling cr next-defined repeat drop ;

: .commands ( -- )
  ." )fns                    list the functions that have been defined" cr
  ." )load FILE              run a file" cr
  ." )timer on|off           print the time and the collections after each result" cr
  ." )trace on|off NAME...   print each call of these functions" cr ;

: run-system-command ( -- )
  "a command" more-on-line
  "fns" take? if end-line .functions exit then
  "help" take? if end-line .commands exit then
  "load" take? if load-command exit then
  "timer" take? if read-switch end-line to timing? exit then
  "trace" take? if trace-command exit then
  "fns, help, load, timer or trace" expected ;

:noname ( -- )
  "{" take? if run-definition exit then
  ")" take? if run-system-command else run-application then ;  is statement
