\ Writes the glossary of the public words, as Markdown, to the file that the next argument names.
\ It is no part of the system image: `npm run glossary` runs it.

internal-wordlist >order  internal

\ The sections are the standard's word sets, and then these.
#word-sets @ 1+ constant further-section ( -- u )
further-section 1+ constant dialect-section ( -- u )
dialect-section 1+ constant tools-section ( -- u )

: from? ( nt c-addr u -- flag )
  \ True if the path of the word's file starts with the string.
  rot >file @ file-name 2swap string-prefix? ;

: section ( nt -- u )
  \ The number of the section that a word belongs in.
  dup >word-set c@ ?dup if nip exit then
  dup s" forth/wordsets/gforth/" from? if drop dialect-section exit then
  dup s" forth/tools/" from? swap s" forth/check/" from? or if tools-section else further-section then ;

: section-title ( u -- c-addr u )
  case
    further-section of s" Further words" endof
    dialect-section of s" The Gforth dialect" endof
    tools-section of s" Tools" endof
    dup word-set-title rot
  endcase ;

: sorts-before? ( nt1 nt2 -- flag )
  over section over section - ?dup if nip nip else >r name>string r> name>string compare then 0< ;

: insert ( nt first -- )
  \ Put a word in its place in the sorted array from first up to HERE.
  {: nt first :}  here 0 ,
  begin dup first u> while nt over cell - @ sorts-before? while  dup cell - @ over !  cell -  repeat then
  nt swap ! ;

: entries ( -- end start )
  \ The bounds of an array of the public words, in the order of the glossary.
  align here {: first :}
  forth-wid begin ?dup while  dup forth-wid member? if dup first insert then  newer-word  repeat
  here first ;

: .escaped ( c-addr1 u1 c-addr2 u2 -- )
  \ Print the first string, with a backslash before each character that is in the second.
  2swap bounds ?do 2dup i c@ scan nip if '\' emit then  i c@ emit loop 2drop ;

: .code-span ( c-addr u -- )
  \ Print a string as code, within a cell of a Markdown table.
  dup 0= if 2drop exit then
  2dup '`' scan nip if ." `` " s" |" .escaped ."  ``" else '`' emit s" |" .escaped '`' emit then ;

: .entry ( nt -- )
  ." | " dup name>string .code-span
  ."  | " dup name-and-effect 2 pick >flags c@ /string unindented .code-span
  ."  | " help-text s" \|*_<>[]`&~" .escaped ."  |" cr ;

: .section ( u -- )
  cr ." ## " section-title type cr cr  ." | Word | Effect | Description |" cr ." |---|---|---|" cr ;

: .glossary ( -- )
  ." # Glossary" cr cr
  ." Every public word, by its word set in Forth-2012; those beyond the standard come last." cr
  ." At the prompt, `help NAME` shows the same text. `npm run glossary` writes this page from the" cr
  ." comments in the source. With 64-bit cells there are also [the `x` words](standard.md)." cr cr
  ." In an effect, the top of the stack is on the right. `F:` marks the float stack, `R:` the return stack" cr
  ." and `C:` what happens while compiling. A quoted item is text that the word parses." cr
  0 entries ?do
    i @ section tuck <> if dup .section then  i @ ['] .entry run-tool
  cell +loop drop ;

: write-glossary ( c-addr u -- )
  w/o create-file throw to outfile-id  ['] .glossary catch
  outfile-id  stdout to outfile-id  close-file throw throw ;

next-arg write-glossary
