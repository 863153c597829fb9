\ LR(1) states, for the nonterminals whose row of the LL(1) table has a conflict.
\
\ Such a nonterminal is the root of a small automaton, which follows its productions side by side until
\ the input tells them apart. Any other nonterminal is at first one step there, like a terminal, and is
\ parsed by its own table. A conflict is met with the least that may help:
\
\   1. a nonterminal that takes part in it is opened, so that its productions are followed too;
\   2. the root is embedded: the nonterminals that use it become roots, and know better what follows it;
\   3. when neither can help, the grammar is not LR(1), and that is reported.

\ An item is a place in a production, and the terminals that can come after that production.
begin-structure /item ( -- u )
  field: >production ( item -- a-addr )
  field: >dot ( item -- a-addr )  \ How many of its symbols have been passed.
  field: >lookaheads ( item -- a-addr )
end-structure

: new-item ( production u set -- item ) /item new  tuck >lookaheads !  tuck >dot !  tuck >production ! ;
: position ( item -- production u ) dup >production @ swap >dot @ ;

: next-symbol ( item -- symbol | 0 )
  position swap >symbols 2dup length < if nth else 2drop 0 then ;

\ A state is a symbol. Its table gives for each terminal the item that says what to do.
/symbol
  /vector +field >items ( state -- vector )  \ First the kernel, and then what that opens.
  field: >kernel-size ( state -- a-addr )
  /vector +field >steps ( state -- vector )  \ The symbols that can be passed from here,
  /vector +field >targets ( state -- vector )  \ and the state that each leads to.
constant /state ( -- u )

: successor ( symbol state -- state2 ) tuck >steps index-of swap >targets nth ;

0 value root ( -- symbol )
new-vector constant opened ( -- vector )  \ The nonterminals that this root's automaton looks into.

: open? ( symbol | 0 -- flag ) dup if dup >embedded @ swap opened holds? or then ;

\ Making states.

: terminals-from ( item u -- set )
  \ What can come next, u symbols after the dot.
  terminal-set {: item u set :}
  item position u + set spread-first if item >lookaheads @ set unite then  set ;

: find-item ( production u vector -- item | 0 )
  each  third third third position d= if nip nip unloop exit then drop  end-each  2drop 0 ;

: add-item? ( production set state -- flag )
  \ Have the start of a production in a state, with these lookaheads too; true if that is news.
  {: production set state :}
  production 0 state >items find-item ?dup if set swap >lookaheads @ unite? exit then
  production 0 set copy-set new-item state >items push  true ;

: open-item? ( item state -- flag )
  {: item state :}
  item next-symbol open? 0= if false exit then
  item 1 terminals-from {: set :}
  false item next-symbol >productions each set state add-item? or end-each  set free throw ;

: close-state ( state -- )
  {: state :}
  begin  false state >items length 0 ?do i state >items nth state open-item? or loop  0= until ;

: has-item? ( item state -- flag )
  >r dup position r> >items find-item  dup if >lookaheads @ swap >lookaheads @ set= else nip then ;

: has-kernel? ( vector state -- flag )
  {: kernel state :}
  kernel length state >kernel-size @ <> if false exit then
  true kernel each state has-item? and end-each ;

: state-for ( vector -- state )
  \ The state with this kernel, which is made if it is new.
  {: kernel :}
  root >states each  kernel over has-kernel? if unloop exit then drop  end-each
  /state new {: state :}
  state-kind state >kind !  kernel state >items push-all  kernel length state >kernel-size !
  state close-state  state root >states push  state ;

: advanced ( symbol state -- vector )
  \ The items of a state that can pass the symbol, once they have.
  new-vector {: symbol state kernel :}
  state >items each {: item :}
    item next-symbol symbol = if item position 1+ item >lookaheads @ new-item kernel push then
  end-each  kernel ;

: link-state ( state -- )
  {: state :}
  state >items each next-symbol {: symbol :}
    symbol 0<> symbol state >steps holds? 0= and if
      symbol state >steps push  symbol state advanced state-for state >targets push
    then
  end-each ;

\ Filling their tables.

0 value rival ( -- item )  \ A conflict is between these two items,
0 value other-rival ( -- item )
0 value contested ( -- u )  \ before this terminal.

: agree? ( item1 item2 -- flag )
  \ True if both pass the same symbol, or both end the same production.
  over next-symbol over next-symbol 2dup or if 2nip = else 2drop = then ;

: enter-item ( item state -- )
  {: item state :}
  item position state >first @ spread-first drop
  item 0 terminals-from each-member {: u :}
    state >table @ u th {: entry :}
    entry @ 0= if item entry ! then
    entry @ item agree? rival or 0= if entry @ to rival  item to other-rival  u to contested then
  end-members ;

: fill-table ( state -- )
  {: state :}
  new-row state >table !  terminal-set state >first !
  state >items each  dup next-symbol open? if drop else state enter-item then  end-each ;

: note-uses ( production set -- )
  {: production set :}
  production >symbols length 0 ?do
    i production >symbols nth root = if production i 1+ set spread-next then
  loop ;

: outer-follow ( -- set )
  \ What can follow the root where it is used by others. Its uses of itself are inside the automaton.
  root this-grammar >start @ = if root >follow @ exit then
  terminal-set {: set :}
  nonterminals each  dup root <> if >productions each set note-uses end-each else drop then  end-each  set ;

: first-kernel ( -- vector )
  \ The item before the root, in a production that has no head.
  /production new  root over >symbols push  0 outer-follow new-item  new-vector tuck push ;

: build-states ( -- )
  \ Make the root's states, up to the first conflict.
  0 to rival  root >states empty-out  first-kernel state-for drop
  0 begin dup root >states length <  rival 0= and while
    dup root >states nth  dup fill-table link-state  1+
  repeat drop ;

\ Meeting conflicts.

: .item ( item -- )
  dup >production @ >head @ if position .position exit then
  drop cr ."   the end of " root >rule @ symbol-name type ;

: report-conflict ( -- )
  contested ['] .terminal printed s" a conflict before %, where the parser could be at either dot:" fill-in
  rival ['] .item printed joined  other-rival ['] .item printed joined  refuse-grammar ;

: try-opening ( item -- flag )
  next-symbol  dup 0= if exit then
  dup nonterminal? over >greedy @ 0= and if opened push true else drop false then ;

: open-rivals? ( -- flag ) rival try-opening  other-rival try-opening or ;

: uses-root? ( symbol -- flag ) false swap >productions each root swap >symbols holds? or end-each ;

: embed-root ( -- )
  contested outer-follow member? 0=  root this-grammar >start @ = or if report-conflict then
  root >embedded on  root >states empty-out
  nonterminals each  dup uses-root? if >needs-lr on else drop then  end-each ;

: automaton? ( symbol -- flag )
  \ Give a nonterminal its states; false if it had to be embedded instead.
  to root  opened empty-out  root opened push
  begin build-states rival while  open-rivals? 0= if embed-root false exit then  repeat true ;

: root? ( symbol -- flag ) dup >needs-lr @ swap >embedded @ 0= and ;

: add-automata ( -- )
  \ What is embedded is opened in all automata, so those that were made before are made again.
  begin
    true nonterminals each  2dup root? and if nip automaton? else drop then  end-each
  until ;
