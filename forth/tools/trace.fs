\ TRACE: a log of the calls that a word makes.

internal

\ The tables hold the open calls: for each, its word and the return stack pointer inside it.
return-base return-limit - 2* constant /open-calls ( -- u )
variable #open-calls ( -- a-addr )
variable traces-system ( -- a-addr )
variable logged-sp ( -- a-addr )

20 constant max-indented ( -- u )

: innermost ( -- a-addr ) #open-calls @ 1- 2* cells tables @ + ;

: .call-line ( c-addr u -- )
  fresh-line  #open-calls @ 1- dup max-indented min 2* spaces
  dup max-indented > if '[' emit .decimal ." ] " else drop then
  type  innermost cell+ @ .frame-name space  logged-sp @ .stacks cr ;

: log-call ( c-addr u -- ) 2>r sp@ logged-sp ! 2r> ['] .call-line aside ;

: log-entry ( xt -- )
  #open-calls @ 0= if dup system? traces-system ! then
  dup system? traces-system @ 0= and if drop exit then
  1 #open-calls +!  watched-rp @ innermost 2!  s" -> " log-call ;

: returned? ( -- flag ) previous-ip @ @ ['] exit = ;

: call-is-over? ( -- flag )
  \ A word that has only taken its return address is still running.
  #open-calls @ 0= if false exit then
  innermost 2@ watched-rp @ u<  watched-ip @ rot in-word? 0= returned? or  and ;

: log-exits ( -- )
  begin call-is-over? while
    returned? if s" <- " else s" <! " then log-call  -1 #open-calls +!
  repeat ;

: trace-step ( -- u )
  entered? if watched-ip @ 2 cells - log-entry else log-exits then  finished? 1+ ;

public

: trace ( i*x "name" -- j*x )
  \ Run name, and log each entry into and exit from one of the program's words, with the stacks.
  parse-action  /open-calls claim-tables  #open-calls off  ['] trace-step watch  free-tables ;
