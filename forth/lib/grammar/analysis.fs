\ Which symbols can be empty, which terminals can begin and follow them, and from those the LL(1) table.

: terminal-set ( -- set ) terminals length new-set ;
: new-row ( -- a-addr ) terminals length cells new ;

: add-start ( -- )
  \ Put a rule above the first one, which adds the end of the input.
  nonterminals length 0= if exit then
  0 nonterminals nth to this-rule  this-rule >wording$ $@len 2 - to word-offset
  new-part dup this-grammar >start !  begin-production
  this-rule add-symbol  this-grammar end-of-input add-symbol ;

: check-use ( symbol -- )
  dup kind-of undefined-kind = if s" is not defined" refuse-symbol then
  dup kind-of pattern-kind = if s" is a pattern, which a rule cannot use" refuse-symbol then
  dup >ignored @ if s" is ignored, so a rule cannot use it" refuse-symbol then  drop ;

: check-defined ( -- )
  nonterminals each >productions each >symbols each check-use end-each end-each end-each ;

\ Each property is spread through the productions until nothing changes.

variable changed ( -- a-addr )

: spread ( set1 set2 -- ) unite? if changed on then ;
: learn ( x a-addr -- ) dup @ if 2drop else ! changed on then ;

: settle ( xt -- )
  \ Execute xt, ( production -- ), for all productions, again and again until that changes nothing.
  {: xt :}
  begin changed off
    nonterminals each-back >productions each xt execute end-each end-back
  changed @ 0= until ;

: nullable? ( symbol -- flag ) dup kind-of action-kind = swap >nullable @ 0<> or ;
: productive? ( symbol -- flag ) dup nonterminal? 0= swap >productive @ or ;

: spread-first ( production u set -- flag )
  \ Add to the set what can begin the symbols from number u on; true if all those can be empty.
  {: production u set :}
  production >symbols length u ?do
    i production >symbols nth  dup >first @ ?dup if set spread then
    nullable? 0= if false unloop exit then
  loop true ;

: find-first ( production -- )
  dup >head @ {: production head :}
  production 0 head >first @ spread-first if production head >nullable learn then
  true production >symbols each productive? and end-each if true head >productive learn then ;

: spread-next ( production u set -- )
  \ Add to the set what can come at symbol number u, or after the production.
  {: production u set :}  production u set spread-first if production >head @ >follow @ set spread then ;

: find-follow ( production -- )
  {: production :}
  production >symbols length 0 ?do
    i production >symbols nth >follow @ ?dup if production i 1+ rot spread-next then
  loop ;

: analyse ( -- )
  terminals each  terminal-set  over >index @ over add-member  swap >first !  end-each
  nonterminals each  terminal-set over >first !  terminal-set swap >follow !  end-each
  this-grammar >start @ ?dup if 0 swap >follow @ add-member then  \ The end is followed by the end again.
  ['] find-first settle  ['] find-follow settle ;

: check-productive ( -- )
  nonterminals each
    dup productive? 0= if >rule @ s" matches no text, since it cannot end" refuse-symbol then  drop
  end-each ;

\ The LL(1) table gives, for a nonterminal and the next terminal, the production to take.

: predictors ( production -- set )
  \ The terminals before which this production can be taken.
  terminal-set {: production set :}  production 0 set spread-next  set ;

: yields? ( production -- flag ) dup >head @ dup >greedy @ -rot >productions last = and ;

: predict ( production -- )
  dup >head @ over predictors {: production head set :}
  set each-member  head >table @ swap th
    dup @ if drop  production yields? 0= if head >needs-lr on then  else production swap ! then
  end-members  set free throw ;

: predict-all ( -- )
  \ A nonterminal with one production needs no row, and so no look at the next token.
  nonterminals each {: symbol :}
    symbol >productions length 1 > if  new-row symbol >table !  symbol >productions each predict end-each  then
  end-each ;
