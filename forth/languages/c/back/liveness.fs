\ Which variables hold a value that may still be fetched, and the stores that therefore need not be done.

: variable-set ( -- set ) variables length 1+ new-set ;
: in-set? ( symbol set -- flag ) swap >serial @ swap member? ;

: note-access ( instruction set -- )
  \ Turn the set of what is live after an instruction into that of what is live before it.
  {: step live :}
  step action fetches = if step operand >serial @ live add-member then
  step action stores = if step operand >serial @ live remove-member then ;

: take-live ( block1|0 block2 -- ) over if swap >live-in @ swap >live-out @ unite else 2drop then ;

: update-live? ( block -- flag )
  {: block :}
  block >yes @ block take-live  block >no @ block take-live  block >live-out @ copy-set {: live :}
  block >code @ each-step-back live note-access end-steps
  live block >live-in @ unite?  live free throw ;

: find-live ( -- )
  blocks each  variable-set over >live-in !  variable-set swap >live-out !  end-each
  begin  false blocks each-back update-live? or end-back  0= until ;

: drop-dead-stores ( code block -- )
  >live-out @ copy-set {: code live :}
  code each-step-back {: step :}
    step action stores = if step operand live in-set? 0= if step ['] drop turn-into then then
    step live note-access
  end-steps  live free throw ;
