\ Telling of a name that has failed, and going on after it.

: tell-suggestion ( c-addr u -- ) 2dup (suggestion) type ;

: .advice ( n -- )
  \ Print the advice that a report would give on throw code n.
  dup .lookalike  ['] explain catch if drop then ;

: answer-wish ( n flag -- )
  \ Give the host advice on throw code n, if it has asked for that.
  if ['] .advice gather (advice) else drop then ;

: tell-failure ( n -- )
  \ Tell the host that the name that was parsed last has thrown n.
  {: n :}  token-place n ['] .message gather n (failed)
  n swap ['] answer-wish without-telling  detail-code off  first-thrown off ;

4 constant spare-items ( -- u )

: fill-stacks ( -- i*x ) ( F: -- j*r )
  \ Leave zeros for the words that follow to take in place of the missing results.
  begin depth spare-items < while 0 repeat  begin fdepth spare-items < while 0e repeat ;

: make-up ( -- i*x )
  \ Stand in for a name that has failed.
  state @ if postpone unknown else defining @ if 0 else fill-stacks then then ;

: skip-its-text ( -- )
  \ A word whose name ends in a quote would have parsed a string.
  token + 1- c@ '"' =  parse-area '"' scan nip and if '"' parse 2drop then ;
