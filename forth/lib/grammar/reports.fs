\ Showing rules, sets of terminals, and how a grammar is parsed.

: .terminal ( u -- ) terminals nth symbol-name type ;
: .terminals ( set -- ) each-member space .terminal end-members ;

: .position ( production u -- )
  \ Print the rule of a production on a line of its own, with a dot before its symbol number u.
  over >head @ >rule @ {: production u rule :}
  rule >wording$ $@ {: d: text :}
  u production >offsets length < if u production >offsets nth else text nip 2 - then {: offset :}
  cr 2 spaces  rule >origin$ $. ." : "  rule symbol-name type ."  ="
  text drop offset type  ."  •"  text offset /string type ;

: count-states ( rule -- u )
  {: rule :}  0 nonterminals each  dup >rule @ rule = if >states length + else drop then  end-each ;

: .method ( rule -- )
  dup >embedded @ if drop ." needs LR(1), in the states of the rules that use it" exit then
  count-states ?dup if ." needs LR(1), with " .number ."  states" else ." LL(1)" then ;

: .rule ( rule -- )
  dup symbol-name type ." : "  dup .method  dup nullable? if ." ; can be empty" then  cr
  ."   first:" dup >first @ .terminals cr  ."   follow:" >follow @ .terminals cr ;

: .grammar ( grammar -- )
  this-grammar swap to this-grammar
  nonterminals each  dup dup >rule @ = if .rule else drop then  end-each  to this-grammar ;
