\ Handing headers and notes to the checker, which asks for the words that it finds in the code.

internal

145 service (check-wanted) ( -- xt | 0 )  \ The next word to be described.
146 service (check-word) ( nt1 nt2 c-addr u a-addr flag -- )  \ Nt1's parent, name and flags; true if it is Weft's.
147 service (check-comment) ( nt addr c-addr u -- )  \ A comment of nt that stands before the code at addr.
151 service (check-file) ( c-addr u -- )  \ The places of a definition in this file follow.
152 service (check-place) ( addr line column kind -- )

: describe-header ( nt -- )
  >r  r@ r@ parent r@ name>string r@ >flags r> fence @ u< (check-word) ;

: describe-comment ( nt note -- ) dup note-address swap note-text (check-comment) ;

: in-heading? ( nt note -- flag )
  \ True for a note of nt from before its first code.
  dup notes-used @ u>= if 2drop false exit then
  dup note-kind place-note = if note-address swap body u<= else nip note-kind definition-note <> then ;

: describe-heading ( nt -- )
  \ Hand over the comments that stand before the first code of a word.
  dup >note @ begin next-note 2dup in-heading? while
    dup note-kind comment-note = if 2dup describe-comment then
  repeat 2drop ;

: describe-word ( xt -- )
  \ Hand over the header and the stack comments of a word, if it has a header. Data may look like a code
  \ field, and a forgotten word may still be called.
  dup token? 0= if drop exit then
  dup parent describe-header  dup describe-header describe-heading ;

: describe-wanted ( -- )
  \ Hand over each word that the checker asks for, until it has all that it needs.
  begin (check-wanted) ?dup while describe-word repeat ;

: describe-place ( note -- )
  >r r@ note-address r@ note-line r@ note-column r> note-kind (check-place) ;

: describe-parts ( nt1 nt2 -- )
  \ Hand over the definition nt1 with its quotations and DOES> parts, the last of which is nt2.
  over >file @ file-name (check-file)
  begin  dup describe-word  dup >note @ describe-place  2dup u< while  >previous @  repeat 2drop ;

: describe-note ( note -- )
  \ Hand over a note, if it is a comment or a place.
  dup note-kind comment-note = if dup note-address owner swap describe-comment exit then
  dup note-kind place-note = if describe-place else drop then ;

: belongs? ( nt note -- flag )
  \ True until the notes of the next definition start.
  dup notes-used @ u>= if 2drop false exit then
  dup note-kind definition-note = if note-address parent swap parent = else 2drop true then ;

: describe-notes ( nt -- )
  \ Hand over the place of each call in a definition, and every comment.
  dup >note @ begin 2dup belongs? while dup describe-note next-note repeat 2drop ;
