\ The lines typed at the prompt are kept among the notes, as the source of the words that they define.

internal

: drop-idle-line ( -- )
  \ Forget the last typed line if no other note has followed it, since it has defined nothing.
  last-note @ dup if dup typed-note kind? and then  open-word @ 0= and  ?dup if notes-used !  last-note off then ;

: room-for-line? ( -- flag ) notes-end @ notes-used @ note> -  source-length @ 2 /note * + u> ;

: keep-line ( -- )
  \ Note the line that has been typed, if there is room. The prompt must go on working when the notes are
  \ full.
  source-id if exit then  drop-idle-line
  room-for-line? if 0 source-line @ 0 typed-note note,  source note-text, then ;

' keep-line is line-typed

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
