\ Handing headers and notes to the checker.

internal

145 service (check-known?) ( nt -- flag )  \ True if this word has been described.
146 service (check-word) ( nt1 nt2 c-addr u a-addr flag -- )  \ Nt1's parent, name and flags; true if it is Weft's.
147 service (check-comment) ( nt addr c-addr u -- )  \ A comment of nt that stands before the code at addr.
151 service (check-file) ( c-addr u -- )  \ The places of a definition in this file follow.
152 service (check-place) ( addr line column kind -- )

: comment-note? ( note -- flag ) note-kind comment-note = ;
: describe-comment ( nt note -- ) dup note-address swap note-text (check-comment) ;

: in-heading? ( nt note -- flag )
  \ True for a note of nt from before its first code.
  dup notes-used @ u>= if 2drop false exit then
  dup note-kind place-note = if note-address swap body u<= else nip note-kind definition-note <> then ;

: describe-heading ( nt -- )
  dup >note @ begin next-note 2dup in-heading? while
    dup comment-note? if 2dup describe-comment then
  repeat 2drop ;

: describe-header ( nt -- )
  >r  r@ r@ parent r@ name>string r@ >flags r> fence @ u< (check-word) ;

: describe-word ( nt -- ) dup parent describe-header  dup describe-header describe-heading ;

: newest-described ( -- nt | 0 )
  newest @ begin dup while dup (check-known?) 0= while >previous @ repeat then ;

: describe-words ( -- )
  \ Catch up with the dictionary. The last word that was described may have got its comment since.
  newest-described newest @ begin dup while
    dup describe-word  2dup <> while  >previous @
  repeat then 2drop ;

: belongs? ( nt note -- flag )
  \ True until the notes of the next definition start.
  dup notes-used @ u>= if 2drop false exit then
  dup note-kind definition-note = if note-address parent swap parent = else 2drop true then ;

: describe-place ( note -- )
  >r r@ note-address r@ note-line r@ note-column r> note-kind (check-place) ;

: describe-code ( nt -- )
  \ Hand over the places and comments of a definition, and of its quotations and DOES> parts.
  dup >file @ file-name (check-file)
  dup >note @ begin 2dup belongs? while
    dup comment-note? if
      dup note-address owner ?dup if over describe-comment then
    else dup describe-place then  next-note
  repeat 2drop ;
