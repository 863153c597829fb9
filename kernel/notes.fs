\ Notes: a log of where each definition, call and comment came from. Backtraces, SEE, the checker and the
\ editor read it. It lies apart from the code, which is therefore no larger or slower for it.
\
\   ┌──────────────┬──────┬─────────┐ ─ ─ ─ ─┬ ─ ─ ─ ─ ─ ─ ─┐
\   │ column, kind │ line │ address │ length │ text, padded │     Only some kinds have a text.
\   └──────────────┴──────┴─────────┘ ─ ─ ─ ─┴ ─ ─ ─ ─ ─ ─ ─┘
\
\ The kind is the low byte of the first cell; layout.fs lists the kinds. The notes follow each other in the
\ order in which they were made, so those of a word's code come after that of its definition. A note is
\ known by its offset in the log, and 0 stands for none.

internal

variable last-note ( -- a-addr )  \ The newest note, or 0 if that is not known.

: note> ( note -- a-addr )
  \ The address of a note.
  dictionary-end @ + ;

: note-kind ( note -- n ) note> c@ ;
: note-column ( note -- u ) note> @ 8 rshift ;
: note-line ( note -- u ) note> cell+ @ ;
: note-address ( note -- addr ) note> 2 cells + @ ;
: note-text ( note -- c-addr u ) note> /note + sized@ ;

: next-note ( note1 -- note2 )
  \ The note after note1. After the last one comes the offset in notes-used.
  dup note-kind comment-note >= if dup note-text nip aligned cell+ + then  /note + ;

: free-notes ( -- u )
  \ How many more bytes the log has room for.
  notes-end @ far-strings @ -  notes-used @ note> - ;

: claim-notes ( u -- a-addr )
  \ Take u more bytes at the end of the log.
  dup free-notes u> if s" no room for more notes of places" dictionary-full throw-with then
  notes-used @ note>  swap notes-used +! ;

: note, ( addr line column kind -- )
  \ Append a note.
  notes-used @ >r  swap 8 lshift or  /note claim-notes  tuck !  cell+ 2!  r> last-note ! ;

: note-text, ( c-addr u -- )
  \ Append the text of the note that has just been made, padded with zeros.
  dup aligned cell+ claim-notes  2dup swap aligned + off  2dup !  cell+ swap move ;

: lengthen-note ( u -- c-addr )
  \ Make the text of the last note u bytes longer; c-addr is where they go.
  last-note @ note-text 2dup + >r  nip
  2dup + aligned swap aligned - claim-notes drop
  last-note @ note> /note + +!  r> ;

: extend-note ( c-addr u -- )
  \ Add a space and this text to the last note.
  dup 1+ lengthen-note  bl over c!  1+ swap move ;

: note-here ( addr kind -- )
  \ Append a note that has the place of the name that was parsed last.
  >r source-line @ token-column r> note, ;

\ The places of code.

\ Every start of Weft reads the system's own notes, so fewer of those are kept than of a program's.
variable one-place-per-line ( -- a-addr )  \ True while the system is built.

: on-this-line? ( note -- flag ) note-line source-line @ = ;

: last-place ( -- note | 0 )
  \ The last note, if that is the note of a place.
  last-note @ dup if dup note-kind place-note = and then ;

: note-place ( -- )
  \ Note that the code from HERE on comes from the name that was parsed last. If the name before it has
  \ compiled nothing, the new note replaces the note of that one.
  last-place ?dup if
    one-place-per-line @ if dup on-this-line? if drop exit then then
    dup note-address here = if notes-used ! else drop then
  then
  here place-note note-here ;

: note-foreign-place ( line column -- )
  \ Note that the code from HERE on comes from this place, in a source that is not Forth.
  here -rot place-note note, ;

: place-of ( addr nt -- note )
  \ The note of the place that the cell at addr, in the word nt, was compiled from. That is the last
  \ place whose code starts at addr or before it. A later place or word ends the search.
  swap >r  >note @ dup begin next-note dup notes-used @ u< while  \ The best so far, and the next to try.
    dup note-kind comment-note < if
      dup note-address r@ u> if drop rdrop exit then
      dup note-kind place-note = if nip dup then
    then
  repeat drop rdrop ;

\ Comments.

: describes-definition? ( -- flag )
  \ True directly after a word has been defined on this line.
  last-note @ dup if  dup note-kind definition-note =  swap on-this-line? and  then ;

: comment-note, ( c-addr u -- )
  \ Note a comment that stands before the code at HERE. Nothing asks for the column of a comment.
  here source-line @ 0 comment-note note, note-text, ;

: note-comment ( c-addr u -- flag )
  \ Keep a comment that is in a definition or describes one; flag says whether it was kept.
  open-word @ describes-definition? or 0= if 2drop false exit then
  comment-note, true ;
