\ Parsing the input line, and comments.
\
\ Forth has no grammar. The variable >IN holds the offset of what has not been parsed yet, and any word may
\ take text from there and move >IN past it. The text interpreter takes one name at a time, and a comment
\ is only an immediate word that takes some text and ignores it.

internal

: parse-area ( -- c-addr u )
  \ The part of the input line that has not been parsed.
  source >in @ over umin /string ;

: past-blanks ( end addr1 -- addr2 )
  \ The first character from addr1 on that is not white space, or the end.
  over swap ?do i c@ bl > if drop i unloop exit then loop ;

: past-name ( end addr1 -- addr2 )
  \ The first white space from addr1 on, or the end.
  over swap ?do i c@ 33 < if drop i unloop exit then loop ;

: parsed-to ( c-addr -- )
  \ Go on parsing after the delimiter at c-addr, or at the end of the line.
  source-start @ - 1+ source-length @ min >in ! ;

: skip-line ( -- )
  \ Discard the rest of the input line.
  source-length @ >in ! ;

: parse-to-wide ( xchar "ccc<xchar>" -- c-addr u )
  \ PARSE, for a delimiter that takes several bytes.
  >r parse-area over swap
  begin dup while  2dup first-character swap r@ <> while  /string  repeat nip else drop 1 then
  rdrop  over + 1- parsed-to  over - ;

: closed? ( c-addr u -- flag )
  \ True if a text that has been parsed ended at its delimiter.
  + source + u< ;

public

: parse ( char "ccc<char>" -- c-addr u )
  \ The text up to the next char, or to the end of the line.
  dup $7f > if parse-to-wide exit then
  >r parse-area over swap
  r@ bl = if bounds past-name else r@ scan drop then  rdrop
  dup parsed-to over - ;

: parse-name ( "name" -- c-addr u )
  \ Skip white space and give the text up to the next; u is 0 at the end of the line.
  parse-area bounds over swap past-blanks tuck past-name  dup parsed-to  over -
  dup if over source-start @ - over token-length 2! then ;

: word ( char "<chars>ccc<char>" -- c-addr )
  \ Skip any chars, and give the text up to the next one as a counted string at HERE.
  dup bl = if drop parse-name else
    >r parse-area r@ skip drop source-start @ - >in !  r> parse
  then
  here place  bl here count + c!  here ;

internal

: token ( -- c-addr u )
  \ The name that was parsed last.
  token-length 2@ swap source-start @ + swap ;

: parse-new-name ( "name" -- c-addr u )
  \ Like PARSE-NAME, but throw if the line has no more names.
  parse-name dup 0= missing-name ?throw ;

: offset-place ( u -- file line column )
  \ The place of an offset in the line. The column counts characters, so this takes time.
  >r source-file @ source-line @ 1 max
  source r@ umin #characters  r> source-length @ - 0 max + 1+ ;

: source-place ( -- file line column )
  \ The place of the name that was parsed last.
  token-start @ offset-place ;

: parse-comment ( "ccc<paren>" -- c-addr u flag )
  \ The text of a comment, as far as it is on this line. Flag is true if it ends here.
  ')' parse  2dup closed? ;

: comments-span-lines? ( -- flag )
  \ True if a comment may go on in the next line, as it may in a file but not at the prompt.
  reads-lines?  source-id 0= interactive @ and 0= and ;

: skip-comment-lines ( flag -- )
  \ Go on with a comment on the lines that follow. Flag is true if it is being kept as a note.
  >r source-place begin refill while
    parse-comment -rot r@ if extend-note else 2drop then
    if drop 2drop rdrop exit then
  repeat rdrop
  >r 2>r s" the file ends inside a comment, which begins here" 2r> r> warn ;

public

: ( ( "ccc<paren>" -- )
  \ A comment up to the next right parenthesis; in a file it may take several lines.
  parse-comment >r  note-comment
  r> 0= comments-span-lines? and if skip-comment-lines else drop then ; immediate

: \ ( "ccc<eol>" -- )
  \ A comment up to the end of the line.
  blk @ if token-start @ 63 or 1+ >in ! exit then  \ A line of a block has 64 characters.
  source-id 0< if 10 parse 2drop else skip-line then ; immediate

: .( ( "ccc<paren>" -- )
  \ Print the text up to the next right parenthesis, at once.
  ')' parse type ; immediate
