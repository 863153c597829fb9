\ A parser generator: an EBNF grammar with Forth actions loads as Forth source. See docs/grammars.md.
\
\   grammar sums
\     token number = any-of "0-9" { any-of "0-9" } ;
\     rule sum ( -- n ) = term { "+" term << + >> } ;
\     rule term ( -- n ) = number << lexeme s>number drop >> ;
\   end-grammar
\   s" 1+2" sums parse-string .

get-current  wordlist constant grammar-internals ( -- wid )  \ The parts, for a language that needs them.
grammar-internals >order definitions

require grammar/collections.fs  \ Vectors and sets.
require grammar/texts.fs        \ The input, places in it, and errors at those.
require grammar/symbols.fs      \ What a grammar is made of.
require grammar/notation.fs     \ Reading EBNF.
require grammar/analysis.fs     \ Nullable, FIRST, FOLLOW and the LL(1) table.
require grammar/reports.fs      \ Showing rules and sets.
require grammar/lr.fs           \ LR(1) states, where that table has conflicts.
require grammar/scanner.fs      \ From characters to tokens.
require grammar/parser.fs       \ From tokens to actions.

: finish-grammar ( -- ) add-start  check-defined  analyse  check-productive  predict-all  add-automata ;

grammar-words set-current

: end-grammar ( -- )
  \ Check the grammar and make its tables. Its first rule is the one that a text must match.
  grammar-words -order  ['] finish-grammar briefly ;

set-current

: grammar ( "name" -- )
  \ Start a grammar, which name will give. TOKEN, PATTERN, IGNORE and RULE follow, up to END-GRAMMAR .
  new-grammar dup to this-grammar  constant  grammar-words +order ;

: parse-string ( i*x c-addr u grammar -- j*x )
  \ Parse a string, and run the actions.
  -rot s" <string>" ['] parse-text with-text ;

: parse-file ( i*x c-addr u grammar -- j*x )
  \ Parse the file of that name, and run the actions.
  {: d: name grammar :}  name read-text {: d: content :}
  grammar content name ['] parse-text ['] with-text catch  content drop free throw  throw ;

: each-token ( i*x c-addr u xt grammar -- j*x )
  \ Execute xt, ( c-addr u terminal -- ), for each token of a string.
  2swap s" <string>" ['] scan-text with-text ;

: terminal-name ( terminal -- c-addr u )
  \ The name of a kind of token; that of a literal has its quotes.
  symbol-name ;

: lexeme ( -- c-addr u )
  \ In an action, the text of the token that was matched last.
  matched-text 2@ ;

: reject ( c-addr u -- )
  \ In an action, throw BAD-INPUT with this message and the place of the token that was matched last.
  matched-place fail-at ;

synonym bad-input bad-input ( -- n )  \ The throw code of an error in a parsed text.
synonym .bad-input .bad-input ( -- )  \ Print the last such error with its place and its line, to stderr.
synonym .grammar .grammar ( grammar -- )  \ Print how each rule is parsed, and its FIRST and FOLLOW.

previous
