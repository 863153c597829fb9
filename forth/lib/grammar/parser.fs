\ The parser keeps a stack of the symbols that are still to come, and takes them one at a time. It
\ never recurses, and leaves the data stack to the actions. It reads a token only when it must choose,
\ so an action after a terminal runs before the next token is read.

begin-structure /parser ( -- u )
  /vector +field >agenda ( parser -- vector )  \ The symbols to come, the next one last.
  /vector +field >trail ( parser -- vector )  \ The LR states that have been passed.
  /vector +field >choices ( parser -- vector )  \ The symbols that have looked at the next token.
  field: >parsed-grammar ( parser -- a-addr )
  2field: >feed ( parser -- a-addr )  \ The x and the xt that PARSE-TOKENS was given.
  field: >ahead ( parser -- a-addr )  \ The next terminal, or 0 if it has not been read.
  2field: >ahead-text ( parser -- a-addr )
  field: >ahead-place ( parser -- a-addr )
  field: >stuck ( parser -- a-addr )  \ True once it is plain that the next token is wrong.
end-structure

0 value parser ( -- parser )
2variable matched-text ( -- a-addr )
0 value matched-place ( -- place )

: plan ( symbol -- ) parser >agenda push ;

: read-token ( -- )
  parser >feed 2@ execute
  parser >ahead !  parser >ahead-place !  parser >ahead-text 2! ;

: lookahead ( -- terminal ) parser >ahead @ 0= if read-token then  parser >ahead @ ;

: reclassify ( terminal -- )
  \ Have the next token, which has been looked at, count as another kind.
  parser >ahead ! ;

\ Syntax errors.

40 constant longest-shown ( -- u )

: .found ( terminal -- )
  \ Print the next token, which is of this kind.
  dup literal? over >index @ 0= or if symbol-name type exit then
  symbol-name type space  parser >ahead-text 2@
  '"' emit  2dup longest-shown min bounds ?do i c@ bl max emit loop
  nip longest-shown > if ." ..." then  '"' emit ;

: expected ( -- vector )
  \ The terminals that could have come: first those that are needed, and then those that are optional.
  new-vector {: found :}
  parser >choices each-back >first @ each-member
    parser >parsed-grammar @ >terminals nth  dup found holds? if drop else found push then
  end-members end-back  found ;

: .alternatives ( vector -- )
  {: terminals :}
  terminals length 0 ?do
    i if i 1+ terminals length = if ."  or " else ." , " then then  i terminals nth symbol-name type
  loop ;

: syntax-error ( -- )
  lookahead ['] .found printed s" found %, but expected " fill-in
  expected dup >r ['] .alternatives printed joined  r> free-vector  parser >ahead-place @ fail-at ;

\ One step for each kind of symbol.

: match ( terminal -- )
  dup lookahead <> parser >stuck @ or if parser >choices push  syntax-error then  drop
  parser >ahead-text 2@ matched-text 2!  parser >ahead-place @ to matched-place
  parser >ahead off  parser >choices empty-out ;

: look-up ( symbol -- x | 0 )
  \ The entry for the next token in the symbol's row of the table.
  lookahead >index @  over parser >choices push  swap >table @ swap th @ ;

: choose ( nonterminal -- production )
  \ At a wrong token, what can be empty is passed over, to learn what else could have come.
  dup >table @ 0= if >productions last exit then
  dup look-up ?dup if nip exit then
  parser >stuck on  >nullable @ dup 0= if syntax-error then ;

: expand ( nonterminal -- )
  dup >states length if >states 0 swap nth plan else choose >symbols each-back plan end-back then ;

: reduce ( production -- )
  \ Go back to the state in which the production began, and on past its head. The root's has none.
  dup >symbols length negate parser >trail >length +!
  >head @ ?dup if parser >trail last successor plan else parser >trail pop drop then ;

: refuse-in-state ( state -- )
  \ What would have ended a production could have come as well.
  parser >parsed-grammar @ >terminals each
    2dup >index @ swap >table @ swap th @ if parser >choices push else drop then
  end-each  parser >choices push  syntax-error ;

: enter-state ( state -- )
  {: state :}
  state parser >trail push  state look-up  dup 0= if state refuse-in-state then
  dup next-symbol ?dup if nip  dup state successor plan  plan else >production @ reduce then ;

: act ( i*x action -- j*x ) parser >stuck @ if drop else >datum perform then ;

: take-steps ( i*x -- j*x )
  begin parser >agenda length while
    parser >agenda pop  dup kind-of case
      nonterminal-kind of expand endof
      action-kind of act endof
      terminal-kind of match endof
      swap enter-state
    endcase
  repeat ;

: free-parser ( -- )
  parser >agenda free-cells  parser >trail free-cells  parser >choices free-cells  parser free throw ;

-3 constant stack-overflow ( -- n )
-5 constant return-stack-overflow ( -- n )

: overflow? ( n -- flag ) dup stack-overflow = swap return-stack-overflow = or ;

: refuse-overflow ( n place -- n )
  \ If a stack has overflowed after the token at that place, the input is at fault, or at least it shows where.
  over overflow? and ?dup if s" this is too long, or nested too deeply, for Weft's stacks" rot fail-at then ;

: parse-tokens ( i*x x xt grammar -- j*x )
  \ Parse the tokens that xt gives, ( x -- c-addr u place terminal ). An action may parse in its turn.
  dup >start @ 0= if s" it has no rule, or has not been ended" refuse-grammar then
  parser matched-text 2@ matched-place {: grammar outer d: text place :}
  /parser new to parser  parser >feed 2!  grammar parser >parsed-grammar !  grammar >start @ plan
  ['] take-steps catch  matched-place
  free-parser  outer to parser  text matched-text 2!  place to matched-place  refuse-overflow throw ;

: scanned-token ( scanner -- c-addr u place terminal ) scan-token third swap ;

: parse-text ( i*x grammar text -- j*x )
  [: ( i*x scanner -- j*x ) ['] scanned-token over >scanned-grammar @ parse-tokens ;] with-scanner ;
