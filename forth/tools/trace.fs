\ TRACE: a log of the calls that a word makes.

internal

\ The tables hold the open calls: for each, its word and the return stack pointer inside it.
return-base return-limit - 2* constant /open-calls ( -- u )
variable #open-calls ( -- a-addr )
variable traces-system ( -- a-addr )
variable logged-sp ( -- a-addr )

20 constant max-indented ( -- u )

: innermost ( -- a-addr )
  \ The entry of the innermost open call.
  #open-calls @ 1- 2* cells tables @ + ;

: .call-line ( c-addr u -- )
  \ Print a line of the log, which starts with this arrow.
  fresh-line  #open-calls @ 1- dup max-indented min 2* spaces
  dup max-indented > if '[' emit .decimal ." ] " else drop then
  type  innermost cell+ @ .frame-name space  logged-sp @ .stacks cr ;

: log-call ( c-addr u -- ) 2>r sp@ logged-sp ! 2r> ['] .call-line run-tool-on-stdout ;

: log-entry ( xt -- )
  \ Log a call of xt. One of the system's words is logged only if the trace began in one.
  #open-calls @ 0= if dup system? traces-system ! then
  dup system? traces-system @ 0= and if drop exit then
  1 #open-calls +!  watched-rp @ innermost 2!  s" -> " log-call ;

: returned? ( -- flag )
  \ True if the last instruction was an EXIT.
  previous-ip @ @ ['] exit = ;

: call-is-over? ( -- flag )
  \ True if the innermost open call has ended. A word that has only taken its return address is still
  \ running.
  #open-calls @ 0= if false exit then
  innermost 2@ watched-rp @ u<  watched-ip @ rot in-word? 0= returned? or  and ;

: log-exits ( -- )
  \ Log each call that has ended, by an EXIT or in another way, such as a throw.
  begin call-is-over? while
    returned? if s" <- " else s" <! " then log-call  -1 #open-calls +!
  repeat ;

: trace-step ( -- u )
  \ The watcher of TRACE.
  entered? if watched-ip @ 2 cells - log-entry else log-exits then  finished? 1+ ;

public

: trace ( i*x "name" -- j*x )
  \ Run name, and log each entry into and exit from one of the program's words, with the stacks.
  parse-action  /open-calls claim-tables  #open-calls off  ['] trace-step run-watched  free-tables ;
