\ What a grammar is made of: symbols, and productions that string them together.

begin-structure /grammar ( -- u )
  /vector +field >terminals ( grammar -- vector )  \ The first is the end of the input.
  /vector +field >nonterminals ( grammar -- vector )
  field: >names ( grammar -- a-addr )  \ A wordlist of the symbols that have a name.
  field: >start ( grammar -- a-addr )
  field: >ignores-case ( grammar -- a-addr )
  /vector +field >scan-states ( grammar -- vector )
  /vector +field >scan-nodes ( grammar -- vector )
end-structure

0 value this-grammar ( -- grammar )  \ The one that is being built, or shown.

: terminals ( -- vector ) this-grammar >terminals ;
: nonterminals ( -- vector ) this-grammar >nonterminals ;

\ The kinds of symbol.
0 constant undefined-kind ( -- n )  \ A name that has been used, and is still to be defined.
1 constant terminal-kind ( -- n )  \ A token. Its productions, if any, say how it is spelled.
2 constant nonterminal-kind ( -- n )  \ A rule, or a part of one.
3 constant action-kind ( -- n )
4 constant state-kind ( -- n )  \ An LR(1) state, which the parser treats as a symbol.
5 constant pattern-kind ( -- n )  \ A piece of the spelling of tokens.
6 constant bytes-kind ( -- n )  \ One byte, out of a set.

begin-structure /symbol ( -- u )
  field: >kind ( symbol -- a-addr )  \ One of the kinds above.
  field: >title$ ( symbol -- a-addr )
  field: >origin$ ( symbol -- a-addr )  \ The file, line and column where it is defined, or first used.
  field: >wording$ ( symbol -- a-addr )  \ The text of a rule.
  field: >index ( symbol -- a-addr )  \ Its place among the terminals, or the nonterminals.
  field: >datum ( symbol -- a-addr )  \ The xt of an action; the set of bytes.
  field: >rule ( symbol -- a-addr )  \ The named rule that it is, or is a part of.
  /vector +field >productions ( symbol -- vector )
  field: >ignored ( symbol -- a-addr )  \ True for a token that the scanner skips.
  field: >greedy ( symbol -- a-addr )  \ True if its last production yields to the others.
  field: >nullable ( symbol -- a-addr )  \ A production by which it can be empty, or 0.
  field: >productive ( symbol -- a-addr )  \ True if it matches some text.
  field: >first ( symbol -- a-addr )  \ The set of terminals that can begin it.
  field: >follow ( symbol -- a-addr )  \ The set of terminals that can come after it.
  field: >table ( symbol -- a-addr )  \ Its row of the parse table: a cell for each terminal.
  field: >needs-lr ( symbol -- a-addr )
  field: >embedded ( symbol -- a-addr )  \ True if it can be parsed only together with what uses it.
  /vector +field >states ( symbol -- vector )  \ Its LR(1) states.
  2field: >instance ( symbol -- a-addr )  \ The scanner's last node for it, and the node after that.
end-structure

: kind-of ( symbol -- n ) >kind @ ;
: nonterminal? ( symbol -- flag ) kind-of nonterminal-kind = ;
: symbol-name ( symbol -- c-addr u ) >title$ $@ ;
: literal? ( symbol -- flag ) symbol-name s\" \"" string-prefix? ;

: become ( symbol n -- )
  \ Give a symbol its kind.
  2dup swap >kind !
  case  terminal-kind of terminals endof  nonterminal-kind of nonterminals endof  2drop exit  endcase
  2dup length swap >index !  push ;

: new-symbol ( n -- symbol ) /symbol new tuck swap become ;

: find-symbol ( c-addr u grammar -- symbol | 0 ) >names @ search-wordlist dup if drop execute then ;

: name-symbol ( symbol c-addr u -- )
  {: symbol d: name :}  name symbol >title$ $!
  get-current  this-grammar >names @ set-current  symbol name nextname constant  set-current ;

: new-grammar ( -- grammar )
  /grammar new to this-grammar  table this-grammar >names !
  s" the end of the input" terminal-kind new-symbol >title$ $!  this-grammar ;

: end-of-input ( grammar -- terminal ) >terminals 0 swap nth ;

begin-structure /production ( -- u )
  /vector +field >symbols ( production -- vector )
  field: >head ( production -- a-addr )  \ The symbol that it is a production of.
  /vector +field >offsets ( production -- vector )  \ Where each symbol stands in the text of the rule.
end-structure

: new-production ( symbol -- production ) /production new  2dup >head !  dup rot >productions push ;

s" bad grammar" exception constant bad-grammar ( -- n )

: refuse-grammar ( c-addr u -- ) bad-grammar throw-message ;

: refuse-symbol ( symbol c-addr u -- )
  \ Throw, with the place and the name of the symbol before this message.
  {: symbol d: message :}
  symbol >origin$ $@  symbol symbol-name s" : % " fill-in joined  message joined refuse-grammar ;

: briefly ( xt -- )
  \ Execute xt, ( -- ), and keep the words that it calls out of the backtrace of an error.
  catch throw ;
