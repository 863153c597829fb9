\ Advice on an item that is left on the return stack. The word that left it has returned to it as to an address, and
\ so is in no backtrace. The checker looks for it among the words that were being called.

internal

159 service (check-returns) ( c-addr u xt -- n )  \ What is wrong with its use of the return stack, if anything.

: .misuse ( x -- flag )
  \ If x is a word of the program's that misuses the return stack, say how.
  dup token? over system? 0= and 0= if drop false exit then
  {: xt :}  (check-begin)  xt describe-word describe-wanted
  free-lines xt (check-returns) scratch>transient  dup 0= if nip exit then
  ." the fault may lie in " xt .frame-name ."  at " xt .home ." : " type cr true ;

8 constant max-suspects ( -- u )

: .suspect ( -- flag )
  \ Try the innermost calls, the words that make them, and the name that was being interpreted.
  0 max-suspects 0 do
    next-frame drop ?dup 0= if leave then
    dup @ .misuse if 2drop true unloop exit then
    owner .misuse if drop true unloop exit then
  loop drop  token find-name .misuse ;

: strayed? ( -- flag )
  \ True if the fault came where there is no code.
  trace-cells @ {: ip :}
  ip owner  ip cell- owner or  ip structures-start dictionary-end @ within or 0= ;

: return-stack-error? ( n -- flag )
  dup return-stack-overflow =  over return-stack-underflow = or  swap return-stack-imbalance = or ;

: advise-on-returns ( n -- )
  dup invalid-address = strayed? and if
    drop .suspect if exit then
    ." a word has returned to where there is no code; was an item left on the return stack?" cr
  else return-stack-error? if .suspect drop then then ;

:noname ( n -- ) dup defers explain  advise-on-returns ; is explain
