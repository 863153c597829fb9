\ HELP and APROPOS. A word's help text is read from its source: the backslash comment on the line
\ of its name, and the indented ones directly beneath.

internal

: comment-line? ( c-addr u -- flag )
  \ True for an indented line that starts with a backslash.
  2dup unindented rot over > -rot  '\' starts-with? and nip ;

: past-backslash ( c-addr1 u1 -- c-addr2 u2 )
  \ The text of the backslash comment in a line; empty if there is none.
  2dup s" \" from-name dup if 2nip else 2drop s" \g" from-name then
  2dup first-name nip /string unindented ;

: after-name ( nt -- c-addr u )
  \ The rest of the line on which a word is defined.
  dup definition-text rot >flags c@ /string ;

: help-text ( nt -- c-addr u )
  \ The description of a word; empty if its source is not at hand.
  dup host-word? if host-help exit then
  dup has-source? 0= if drop s" " exit then
  >r  r@ after-name past-backslash >transient
  begin viewed-line @ 1+ r@ view drop 2dup comment-line? while
    past-backslash join-with-space
  repeat 2drop rdrop  unindented ;

: .origin ( nt -- )
  \ Print the word set, the flags and the place of a word.
  dup host-word? if drop ." a host word" exit then
  dup >word-set c@ ?dup if word-set-title type ."  word set, " then
  dup immediate-bit has-flag? if ." immediate, " then
  dup compile-only-bit has-flag? if ." compile-only, " then  .home ;

: opening-brace? ( c-addr u -- flag ) 2dup s" {" str= -rot s" {:" str= or ;

: next-source-name ( c-addr1 u1 nt -- c-addr2 u2 c-addr3 u3 )
  \ Take the next name, c-addr3 u3, off the rest of a line of the word, going on past lines and their comments.
  >r begin unindented  2dup first-name 2dup s" \" name= over 0= or while
    2drop 2drop  viewed-line @ 1+ r@ view 0= if rdrop 2dup exit then
  repeat rdrop  dup >r 2swap r> /string 2swap ;

: .opening-locals ( nt -- )
  \ Show the declaration of locals that a definition starts with, which is then its stack effect.
  {: nt :}  nt after-name nt next-source-name  2dup opening-brace? 0= if 2drop 2drop exit then
  begin dup while  2dup item  touches-brace? 0= while  nt next-source-name  repeat else 2drop then  2drop ;

: .effect ( nt -- )
  \ Show the name and the stack effect of a word.
  {: nt :}  nt name-and-effect 2dup item  nt name>string str= 0= if exit then
  nt colon? if nt has-source? if nt .opening-locals then then ;

: describe ( nt -- )
  \ Print what HELP says of a word.
  fresh-line  0 begin-layout  dup .effect end-line
  indent dup help-text prose end-line  2 spaces .origin cr ;

: .example ( c-addr1 u1 c-addr2 u2 -- )
  \ Print what to type, and beside it what that does.
  2swap 2 margin ! item  begin out-column @ 21 < while s"  " show repeat  22 margin ! prose end-line ;

: .paragraph ( c-addr u -- ) margin off prose end-line ;

: .introduction ( -- )
  fresh-line  0 begin-layout
  s" Type words and numbers, with spaces between them. A number goes on the stack, and a word takes what it needs from there."
  .paragraph cr
  s" 2 3 + ."  s" add, and print 5" .example
  s" : square dup * ;"  s" define a word; then try 7 square ." .example
  s" 5 0 do i . loop"  s" control structures work here too" .example
  s" include file.fs"  s" load a file" .example cr
  s" help NAME"  s" what a word does; apropos TEXT searches; words lists" .example
  s" see NAME"  s" decompile it; locate NAME shows the source" .example
  s" where NAME"  s" list its uses; edit NAME opens it in your editor" .example
  s" .s  f.s  ~~"  s" show the stacks" .example
  s" dbg NAME"  s" step through it; break-at NAME sets a breakpoint" .example
  s" trace NAME"  s" log its calls; profile NAME and time NAME measure it" .example cr
  s" Tab completes a name, Ctrl-C stops a word, and bye or Ctrl-D leaves." .paragraph ;

: mentions? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string holds the second, in either case.
  2>r begin dup r@ >= while
    over r@ 2r@ name= if 2drop 2r> 2drop true exit then  1 /string
  repeat 2drop 2r> 2drop false ;

: shortened ( c-addr1 u1 u2 -- c-addr2 u3 )
  \ Cut a text after a word, so that with three dots it fits in u2 columns.
  2dup <= if drop exit then  nip 3 - 0 max
  begin dup while 2dup + c@ bl <> while 1- repeat then  s" ..." concatenate ;

: .summary ( c-addr u nt -- )
  \ Print a word and its help text, cut to one line.
  name-and-effect 2dup type #characters  over if
    34 over - 2 max dup spaces +  line-width swap - shortened type
  else drop 2drop then cr ;

: .match ( c-addr u nt -- flag )
  \ Print a line about the word if its name or its help text holds the string.
  {: d: text nt :}  nt help-text
  2dup text mentions?  nt name>string text mentions? or if nt .summary true else 2drop false then ;

: .matches ( c-addr u -- )
  \ Print a line for each visible word that mentions the string.
  {: d: text :}  fresh-line  false forth-wid begin ?dup while
    dup visible? if text 2 pick .match rot or swap then
    newer-word
  repeat 0= if ." no word mentions " text type cr then ;

public

: help ( "name" -- )
  \ Print the stack effect, description and word set of name. Alone on a line, print an introduction.
  parse-area unindented nip if parse-subject ['] describe run-tool else .introduction then ;

: apropos ( "text" -- )
  \ List the words that have text in their name or their description.
  parse-new-name ['] .matches run-tool ;
