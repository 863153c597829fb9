\ The lines typed at the prompt are kept among the notes, as the source of the words that they define.

internal

variable last-typed ( -- a-addr )  \ The note of the line that was typed last, or 0.

: idle-line? ( -- flag )
  \ True if that note has not been forgotten and no other follows it, so that the line has defined nothing.
  last-typed @ dup 0= if exit then
  dup typed-note kind? if next-note notes-used @ =  open-word @ 0= and else drop false then ;

: drop-idle-line ( -- )
  \ Forget the last typed line if it is idle.
  idle-line? if last-typed @ notes-used !  last-note off then  last-typed off ;

: room-for-line? ( -- flag ) free-notes source-length @ 2 /note * + u> ;

: keep-line ( -- )
  \ Note the line that has been typed, if there is room. The prompt must go on working when the notes are
  \ full.
  source-id if exit then  drop-idle-line
  room-for-line? if 0 source-line @ 0 typed-note note,  source note-text,  last-note @ last-typed ! then ;

' keep-line is line-typed

:noname ( -- ) drop-idle-line  defers saving ; is saving

: typed? ( nt -- flag )
  \ True for a word that was defined on stdin.
  >file @ file-name s" <stdin>" str= ;

: next-typed ( note1 u -- note2 | 0 )
  \ The next note of a typed line of that number.
  >r begin next-note dup notes-used @ u< while
    dup typed-note kind?  over note-line r@ = and if rdrop exit then
  repeat rdrop drop 0 ;

: find-typed ( u nt -- note | 0 )
  \ Each start of an image counts its lines afresh, so take the one that is nearest to the word.
  {: line nt :}
  line nt home-line > if nt >note @ line next-typed exit then
  0 nt >file @ begin line next-typed dup 1 nt >note @ within while nip dup repeat drop ;

: typed-line ( u nt -- c-addr u2 flag )
  \ Typed line u, near the definition of the word; flag is false if it was not kept.
  find-typed dup if note-text true else 0 false then ;
