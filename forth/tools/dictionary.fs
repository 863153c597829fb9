\ Questions that the tools ask about words, and ways through the words and their notes.

internal

: ?token ( x -- xt )
  \ Throw unless x is an execution token.
  dup token? 0= type-mismatch ?throw ;

: system? ( addr -- flag )
  \ True for an address in Weft's own words.
  fence @ u< ;

: named? ( nt -- flag ) >flags c@ 0<> ;

: part? ( nt -- flag )
  \ True for a DOES> part or a quotation.
  does-part-bit quotation-bit or has-flag? ;

: visible? ( nt -- flag )
  \ True if the search order finds the word by its name.
  dup named? if dup name>string find-name = else drop false then ;

: kind? ( note n -- flag )
  \ True if the note is of kind n.
  swap note-kind = ;

: own-next ( note1 -- note2 | 0 )
  \ The next note, if it belongs to the same word or to a DOES> part or quotation in it.
  next-note  dup notes-used @ u< and  dup 0= if exit then
  dup definition-note kind? if dup note-address part? and then ;

: newer-word ( nt1 -- nt2 | 0 )
  \ The word that was defined after nt1. The first of all is forth-wid.
  >note @ begin next-note dup notes-used @ u< while
    dup definition-note kind? if note-address exit then
  repeat drop 0 ;

: home-line ( nt -- u )
  \ The line on which a word was defined.
  >note @ note-line ;

: last-line ( nt -- u )
  \ The last line that anything in the word was compiled from.
  dup home-line swap  dup colon? 0= if drop exit then
  >note @ begin own-next ?dup while
    dup place-note kind? if tuck note-line max swap then
  repeat ;

: effect-note? ( note nt -- flag )
  \ True for a comment that stands between the name of the word and its code.
  over comment-note kind? 0= if 2drop false exit then
  dup colon? if body swap note-address = else 2drop true then ;

: parse-subject ( "name" -- nt )
  \ The word that a tool is asked about. It may be one of the helpers that SEE shows by name.
  >in @ parse-new-name 2dup find-name 0= if
    internal-wid find-name-in ?dup if nip exit then
  else 2drop then
  >in !  parse-known-name  dup local-bit has-flag? if dup wrong-kind then ;

: parse-action ( "name" -- xt )
  \ The interpretation action of name, which must have one.
  parse-subject  dup compile-only-bit has-flag? if dup not-interpretable then  nt>xt ;
