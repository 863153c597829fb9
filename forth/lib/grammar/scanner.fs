\ The scanner. The spellings of all tokens make one nondeterministic automaton. The table of the
\ deterministic one has a row for each set of its nodes, and is filled as the input comes to need it.

begin-structure /scan-node ( -- u )
  field: >node-number ( node -- a-addr )
  field: >wanted ( node -- a-addr )  \ The set of bytes that lead on from it; 0 if it needs none.
  /vector +field >exits ( node -- vector )
  field: >completes ( node -- a-addr )  \ The terminal that ends here, or 0.
end-structure

: new-scan-node ( -- node )
  /scan-node new  this-grammar >scan-nodes 2dup length swap >node-number !  over swap push ;

: entry-node ( node1 symbol -- node2 )
  \ A node from which the spelling of the symbol leads to node1. A repetition finds its own node again.
  {: after symbol :}
  symbol >instance 2@ after = if exit then drop
  new-scan-node {: node :}  node after symbol >instance 2!
  symbol kind-of bytes-kind = if symbol >datum @ node >wanted !  after node >exits push then
  symbol >productions each  after swap >symbols each-back recurse end-back  node >exits push  end-each
  node ;

begin-structure /scan-state ( -- u )
  256 cells +field >moves ( state -- a-addr )  \ The next state for each byte; 0 if that is not known yet.
  field: >accepts ( state -- a-addr )  \ The terminal that has been seen, or 0.
  field: >nodes ( state -- a-addr )
  field: >state-number ( state -- a-addr )
end-structure

: node-set ( grammar -- set ) >scan-nodes length new-set ;

: reach ( node set -- )
  \ Add a node to the set, and all that it leads to without a byte.
  {: node set :}
  node >node-number @ set member? if exit then  node >node-number @ set add-member
  node >wanted @ 0= if node >exits each set recurse end-each then ;

: preferred ( terminal1|0 terminal2|0 -- terminal3|0 )
  \ Of two tokens that are equally long a literal wins, and otherwise the one that was defined first.
  over 0= if nip exit then  dup if dup literal? if nip exit then then  drop ;

: scan-state ( set grammar -- state )
  \ The state for a set of nodes, which is made if it is new. It takes the set over.
  dup >scan-states {: set grammar states :}
  states each  dup >nodes @ set set= if set free throw  unloop exit then drop  end-each
  /scan-state new {: state :}
  0 set each-member grammar >scan-nodes nth >completes @ preferred end-members  state >accepts !
  set state >nodes !  states length state >state-number !  state states push  state ;

: token-node ( terminal -- node ) new-scan-node  2dup >completes !  swap entry-node ;

: prepare-scanner ( grammar -- )
  \ Make the nodes, and the first two states: the one that no token leads out of, and the start.
  this-grammar swap to this-grammar
  new-scan-node {: start :}  terminals each token-node start >exits push end-each
  this-grammar node-set this-grammar scan-state drop
  this-grammar node-set start over reach this-grammar scan-state drop  to this-grammar ;

: find-move ( state1 char grammar -- state2 )
  dup node-set {: state char grammar set :}
  state >nodes @ each-member grammar >scan-nodes nth {: node :}
    node >wanted @ if char node >wanted @ member? if node >exits last set reach then then
  end-members
  set grammar scan-state  dup state >moves char th ! ;

: move-on ( state1 char grammar -- state2 ) third >moves third th @ ?dup if nip nip nip else find-move then ;

\ A scanner takes the longest token, so it reads on as far as it can and then backs up to the last
\ state that accepted. A text could make it do so from every character. To stay linear it remembers
\ the states that came to nothing at each place, and does not go through them twice.

begin-structure /scanner ( -- u )
  field: >scanned-grammar ( scanner -- a-addr )
  2field: >scanned ( scanner -- a-addr )  \ The whole text.
  field: >cursor ( scanner -- a-addr )
  /vector +field >dead-ends ( scanner -- vector )  \ For each state, 0 or a set of offsets in the text.
end-structure

8 constant short-way ( -- u )  \ To back up this far is cheaper than to remember it.

: new-scanner ( grammar text -- scanner )
  over >scan-states length 0= if over prepare-scanner then
  /scanner new {: scanner :}
  >content 2@ over scanner >cursor !  scanner >scanned 2!  scanner >scanned-grammar !  scanner ;

: free-scanner ( scanner -- ) dup >dead-ends each free throw end-each  dup >dead-ends free-cells  free throw ;
: text-offset ( place scanner -- u ) >scanned 2@ drop - ;
: start-state ( scanner -- state ) >scanned-grammar @ >scan-states 1 swap nth ;

: dead-end? ( state place scanner -- flag )
  rot >state-number @ {: place scanner n :}
  n 0= if true exit then
  n scanner >dead-ends length < if n scanner >dead-ends nth else 0 then
  dup if place scanner text-offset swap member? then ;

: note-dead-end ( state place scanner -- )
  rot >state-number @ over >dead-ends {: place scanner n sets :}
  begin n sets length >= while 0 sets push repeat
  n sets nth 0= if scanner >scanned 2@ nip 1+ new-set n sets slot ! then
  place scanner text-offset n sets nth add-member ;

: note-dead-ends ( place1 place2 scanner -- )
  \ The scanner went from its cursor to place2, and accepted nothing after place1.
  {: good far scanner :}
  scanner start-state  far scanner >cursor @ ?do
    i c@ scanner >scanned-grammar @ move-on  i good u>= if dup i 1+ scanner note-dead-end then
  loop drop ;

: longest-token ( scanner -- place terminal|0 )
  \ The token at the cursor, and where it ends.
  dup >scanned-grammar @  over >scanned 2@ +  third >cursor @ dup {: scanner grammar end at good | found :}
  scanner start-state begin at end <> while
    at c@ grammar move-on  1 +to at
    dup >accepts @ ?dup if to found  at to good  false else dup at scanner dead-end? then
  until then drop
  at good - short-way > if good at scanner note-dead-ends then  good found ;

: shown-size ( place -- u )
  \ The bytes of the character at a place; 0 if it would not show.
  dup c@ {: place byte :}
  byte bl 1+ 127 within if 1 exit then
  byte $c2 $f5 within if place dup line-end over - 2dup x-size min nip else 0 then ;

: .character ( place -- ) dup shown-size ?dup if '"' emit type '"' emit else ." byte " c@ .number then ;

: refuse-character ( place -- )
  dup ['] .character printed s" no token can be read from % on" fill-in rot fail-at ;

: scan-token ( scanner -- c-addr u terminal )
  \ The next token that is not ignored.
  {: scanner :}
  begin
    scanner >cursor @  dup scanner >scanned 2@ + = if 0 scanner >scanned-grammar @ end-of-input exit then
    scanner longest-token  dup 0= if scanner >cursor @ refuse-character then
    >r dup scanner >cursor !  over - r>
  dup >ignored @ while drop 2drop repeat ;

: with-scanner ( i*x grammar text xt -- j*x )
  \ Execute xt, ( i*x scanner -- j*x ), with a scanner for the text.
  >r new-scanner r> over >r catch  r> free-scanner  throw ;

: visit-tokens ( i*x xt scanner -- j*x )
  {: xt: visit scanner :}  begin scanner scan-token dup >index @ while visit repeat drop 2drop ;

: scan-text ( i*x xt grammar text -- j*x )
  \ Execute xt, ( c-addr u terminal -- ), for each token of a text.
  ['] visit-tokens with-scanner ;
