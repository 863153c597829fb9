\ Notes: a log, apart from the code, of where each definition, call and comment came from.
\ layout.fs describes a note.

internal

variable last-note ( -- a-addr )  \ The newest note, or 0 if that is not known.

: note> ( note -- a-addr ) dictionary-end @ + ;
: note-kind ( note -- n ) note> c@ ;
: note-column ( note -- u ) note> @ 8 rshift ;
: note-line ( note -- u ) note> cell+ @ ;
: note-address ( note -- addr ) note> 2 cells + @ ;
: note-text ( note -- c-addr u ) note> /note + sized@ ;

: next-note ( note1 -- note2 )
  dup note-kind comment-note >= if dup note-text nip aligned cell+ + then  /note + ;

: claim-notes ( u -- a-addr )
  notes-used @ note>  2dup + notes-end @ u> if s" no room for more notes of places" dictionary-full throw-with then
  swap notes-used +! ;

: note, ( addr line column kind -- )
  notes-used @ >r  swap 8 lshift or  /note claim-notes  tuck !  cell+ 2!  r> last-note ! ;

: note-text, ( c-addr u -- )
  dup aligned cell+ claim-notes  2dup !  cell+ swap move ;

: extend-note ( c-addr u -- )
  \ Add a space and this text to the last note.
  last-note @ note-text 2dup + >r  nip  2dup + 1+ aligned swap aligned - claim-notes drop
  bl r@ c!  dup 1+ last-note @ note> /note + +!  r> 1+ swap move ;

: note-here ( addr kind -- ) >r source-line @ token-column r> note, ;

\ Every start reads the notes of the system, so it keeps only one place for each line of its code.
variable line-places ( -- a-addr )  \ True while the system is built.

: on-this-line? ( note -- flag ) dup note-kind place-note =  swap note-line source-line @ = and ;

: note-place ( -- )
  \ The last name was parsed to be compiled. If the one before compiled nothing, its note goes.
  last-note @ ?dup if
    line-places @ if dup on-this-line? if drop exit then then
    dup note-kind place-note =  over note-address here = and if notes-used ! else drop then
  then
  here place-note note-here ;

: describes-definition? ( -- flag )
  \ True directly after a word has been defined on this line.
  last-note @ dup if  dup note-kind definition-note =  swap note-line source-line @ = and  then ;

: comment-note, ( c-addr u -- )
  \ Note a comment that stands before the code at HERE. Nothing asks for the column of a comment.
  here source-line @ 0 comment-note note, note-text, ;

: note-comment ( c-addr u -- flag )
  \ Keep a comment that is in a definition or describes one; flag says whether it was kept.
  open-word @ describes-definition? or 0= if 2drop false exit then
  comment-note, true ;

: find-file-note ( c-addr u kind -- note | 0 )
  >r newest-file @ begin dup while
    dup note-kind r@ = if  dup 2over rot note-text str= if nip nip rdrop exit then  then
    note-address
  repeat nip nip rdrop ;

: note-file ( c-addr u kind -- note )
  \ The file or path note with this text, made if there is none.
  >r 2dup r@ find-file-note ?dup if nip nip rdrop exit then
  newest-file @ 0 0 r> note, note-text,  last-note @ dup newest-file ! ;

: file-named ( c-addr u -- note ) file-note note-file ;

: note-foreign-place ( line column -- )
  \ The code that follows comes from this place, in a source that is not Forth.
  here -rot place-note note, ;

: file-name ( note -- c-addr u ) ?dup if note-text else s" <unknown>" then ;

: place-of ( addr nt -- note )
  \ The note of the place that the cell at addr, in the word nt, was compiled from.
  >note @ dup begin next-note dup notes-used @ u< while
    dup note-kind place-note = if
      dup note-address 3 pick u> if drop nip exit then  nip dup
    then
  repeat drop nip ;
