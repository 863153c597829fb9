\ Reading EBNF. Brackets become nonterminals of their own, and each takes the rest of the rule along:
\
\   rule list = item { "," item } "]" ;          list  ->  item group
\                                                group ->  "," item group  |  rest
\                                                rest  ->  "]"
\
\ So nothing has to be decided at a closing bracket, and a repetition is a jump. The spelling of a
\ token is read in the same way, with single bytes for its symbols.

0 value this-rule ( -- symbol )  \ The rule, token or pattern that is being read.
0 value production ( -- production )  \ The one that symbols are added to.
0 value word-offset ( -- u )  \ Where the last word stands in the text of the rule.

: spelling? ( -- flag ) this-rule nonterminal? 0= ;

: refuse-word ( c-addr1 u1 c-addr2 u2 -- )
  \ Throw, with the word c-addr1 u1 filled into the message c-addr2 u2.
  fill-in refuse-grammar ;

\ Words.

: next-word ( "name" -- c-addr u )
  \ The next word on any line, past backslash comments.
  begin parse-name  2dup s" \" str= over 0= or while
    2drop refill 0= if s" the file ends inside a rule" refuse-grammar then
  repeat ;

: quoted? ( c-addr u -- flag ) s\" \"" string-prefix? ;

: read-string ( c-addr1 u1 "ccc<quote>" -- c-addr2 u2 )
  \ The value of the string that begins with the word c-addr1 u1.
  2dup quoted? 0= if s" % is not a string" refuse-word then
  scan-translate-string interpreting  dup 0= if s" a string cannot be empty" refuse-grammar then ;

: since ( c-addr1 -- c-addr1 u )
  \ What has been parsed from c-addr1 on.
  source drop >in @ + over - -trailing ;

: record ( c-addr u -- )
  \ Add a word to the text of the rule.
  this-rule >wording$ {: text :}  text $@len to word-offset  bl text c$+!  text $+! ;

: note-origin ( c-addr symbol -- )
  \ The symbol stands at c-addr in the input line.
  swap source drop - 1+
  [: ( u -- ) sourcefilename type ':' emit sourceline# .number ':' emit .number ;] printed rot >origin$ $! ;

\ Symbols.

: begin-production ( symbol -- ) new-production to production ;
: add-symbol ( symbol -- ) production >symbols push  word-offset production >offsets push ;

: named ( c-addr u -- symbol )
  \ The symbol of this name, which is made if it is new.
  2dup this-grammar find-symbol ?dup if nip nip exit then
  undefined-kind new-symbol {: symbol :}  over symbol note-origin  symbol -rot name-symbol  symbol ;

: add-bytes ( set -- ) bytes-kind new-symbol tuck >datum !  add-symbol ;

: add-byte ( char set -- )
  {: char set :}  char set add-member
  this-grammar >ignores-case @ char toupper 'A' 'Z' 1+ within and if char bl xor set add-member then ;

: spell ( c-addr u -- ) bounds ?do 256 new-set  i c@ over add-byte  add-bytes loop ;

: literal-token ( c-addr u -- symbol )
  \ The terminal that is spelled just so.
  2dup s\" \"%\"" fill-in named {: symbol :}
  symbol kind-of undefined-kind = if
    symbol terminal-kind become  production -rot  symbol begin-production spell  to production
  else 2drop then  symbol ;

: add-string ( c-addr u -- )
  over >r read-string  r> since record  spelling? if spell else literal-token add-symbol then ;

: add-name ( c-addr u -- )
  2dup named {: symbol :}
  spelling? if
    symbol kind-of pattern-kind <> symbol this-rule = or if s" % is no earlier pattern" refuse-word then
  then  record  symbol add-symbol ;

: byte-class ( "string" -- set )
  \ The bytes of the next string, in which a hyphen between two stands for the range.
  spelling? 0= if s" a set of characters belongs in a token or a pattern" refuse-grammar then
  next-word read-string  256 new-set {: set :}
  begin dup while
    over c@ >r  dup 2 > if over 1+ c@ '-' = if 2 /string then then
    over c@ 1+ r@ max r> ?do i set add-byte loop  1 /string
  repeat 2drop  set ;

: read-action ( "code >>" -- xt )
  :noname  begin next-word 2dup s" >>" str= 0= while
    rec-forth state @ if compiling else interpreting then
  repeat 2drop  postpone ; ;

\ Sequences and brackets.

table constant notation ( -- wid )  \ The words that mean something in a rule.

: closer? ( c-addr u -- flag ) 1 = swap c@ s" |)]};" rot scan nip 0<> and ;

: add-word ( c-addr u -- )
  2dup quoted? if add-string exit then
  2dup notation find-name-in ?dup if -rot record  name>interpret execute else add-name then ;

: read-sequence ( "words" -- char )
  \ Char is the bar, bracket or semicolon that ends it.
  begin next-word 2dup closer? 0= while add-word repeat  2dup record  drop c@ ;

: read-choices ( symbol tail char "words" -- )
  \ Read the productions of a symbol, up to char. Each ends in the symbol tail, unless that is 0.
  {: symbol tail closer :}
  begin  symbol begin-production read-sequence  tail if tail add-symbol then  dup '|' = while drop repeat
  closer <> if closer ['] emit printed s" a % is missing before this" refuse-word then ;

: new-part ( -- symbol )
  spelling? if pattern-kind else nonterminal-kind then new-symbol  this-rule over >rule ! ;

1000 constant deepest-group ( -- u )
variable open-groups ( -- a-addr )

: read-group ( char "words" -- symbol )
  \ Read up to the closing bracket char. The symbol is the one that chooses.
  open-groups @ deepest-group = if s" brackets are nested too deeply: the limit is 1,000" refuse-grammar then
  1 open-groups +!  new-part new-part {: closer group rest :}
  group add-symbol  group  closer '}' = if group else rest then  closer read-choices
  closer ')' <> if group begin-production  rest add-symbol then
  rest begin-production  -1 open-groups +!  group ;

: read-greedy ( "words" -- )
  next-word 2dup record  2dup s" [" str= third third s" {" str= or 0= if
    s" greedy goes before [ or {" refuse-grammar
  then  drop c@ '[' = if ']' else '}' then read-group >greedy on ;

: add-action ( "code >>" -- )
  spelling? if s" an action belongs in a rule" refuse-grammar then
  read-action action-kind new-symbol tuck >datum !  add-symbol  s" ... >>" record ;

get-current notation set-current
: ( ( "words<paren>" -- ) ')' read-group drop ;  \ One of the choices.
: [ ( "words<bracket>" -- ) ']' read-group drop ;  \ One of them, or nothing.
: { ( "words<brace>" -- ) '}' read-group drop ;  \ Any number of them.
: greedy ( "group" -- ) read-greedy ;  \ Where the group could be entered or passed, it is entered.
: << ( "code >>" -- ) add-action ;  \ Forth that runs when the parser gets here.
: any-of ( "string" -- ) byte-class add-bytes ;
: none-of ( "string" -- ) byte-class complemented add-bytes ;
set-current

\ Definitions.

: read-head ( "comment" "name" -- c-addr u )
  \ The word after the name that is being defined, and after its stack comment.
  next-word 2dup s" (" str= if 2drop ')' parse 2drop  next-word then ;

: read-body ( "= words ;" -- )
  read-head 2dup s" ;" str= this-rule kind-of terminal-kind = and if 2drop exit then
  2dup s" =" str= 0= if s" % stands where = should" refuse-word then  2drop
  open-groups off  this-rule 0 ';' read-choices ;

: define ( n "name = words ;" -- )
  \ Define a symbol of kind n.
  next-word 2dup named to this-rule
  this-rule kind-of undefined-kind <> if s" % is defined already" refuse-word then
  drop this-rule note-origin  this-rule swap become  this-rule dup >rule !  ['] read-body briefly ;

wordlist constant grammar-words ( -- wid )  \ The words that are known between GRAMMAR and END-GRAMMAR .

get-current grammar-words set-current

: rule ( "name = words ;" -- )
  \ Define a rule, out of tokens, "literals", other rules and actions.
  nonterminal-kind define ;

: token ( "name = words ;" -- )
  \ Define a kind of token, out of characters and patterns. Without = it is one that no scanner gives.
  terminal-kind define ;

: ignore ( "name = words ;" -- )
  \ Define a kind of token that is skipped, such as white space or a comment.
  terminal-kind define  this-rule >ignored on ;

: pattern ( "name = words ;" -- )
  \ Name a piece of spelling, for later tokens and patterns to use.
  pattern-kind define ;

: ignore-case ( -- )
  \ Have the ASCII letters of the strings that follow match in either case.
  this-grammar >ignores-case on ;

set-current
