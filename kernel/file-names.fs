\ The names of files. Each has one note, which is found by its text. So have paths and the names of host words.
\
\ These notes form a binary tree, in which the bits of a text's hash say which way to go. So it stays shallow
\ and never needs rearranging. Such a note has no place, and its line and address fields hold its two branches.
\ A new note is always a leaf, so all that hang from a note are newer, and are forgotten with it.

internal

variable name-tree ( -- a-addr )  \ The note at the root, or 0.

: name-note? ( note -- flag ) note-kind file-note host-word-note 1+ within ;

: text-hash ( c-addr u -- x ) 0 -rot bounds ?do 33 * i c@ + loop ;

: next-branch ( x1 note -- x2 a-addr )
  \ The branch of a note that the lowest bit of a hash chooses, and the rest of the hash.
  note> cell+ over 1 and cells +  swap 2/ swap ;

: branch-for ( c-addr u kind -- a-addr )
  \ The cell in the tree that holds the note of this kind and text, or that would hold it.
  >r 2dup text-hash name-tree begin dup @ while
    dup @ note-kind r@ = if  2over 2 pick @ note-text str= if nip nip nip rdrop exit then  then
    @ next-branch
  repeat nip nip nip rdrop ;

: find-file-note ( c-addr u kind -- note | 0 )
  \ The note of this kind and text, or 0.
  branch-for @ ;

: note-file ( c-addr u kind -- note )
  \ The note of this kind and text, made if there is none.
  >r 2dup r@ branch-for dup @ if @ nip nip rdrop exit then
  0 0 0 r> note,  -rot note-text,  last-note @ dup newest-file !  tuck swap ! ;

: each-note ( i*x xt note -- j*x )
  \ Execute xt, ( note -- ), for this note and each later one.
  begin dup notes-used @ u< while  2dup 2>r swap execute 2r> next-note  repeat 2drop ;

: plant-name ( note -- )
  \ Put a note into the tree, if it is of a kind that belongs there. The metacompiler leaves that to the first start.
  dup name-note? if dup dup note-text rot note-kind branch-for ! else drop then ;

: cut-branch ( note1 note2 -- note1 )
  \ If note2 is a name, cut the way to it where that first reaches note1 or a later note.
  dup name-note? 0= if drop exit then
  note-text text-hash name-tree begin dup @ dup 4 pick u< and while @ next-branch repeat  off drop ;

: prune-names ( note -- )
  \ Take this note and all later ones out of the tree.
  ['] cut-branch over each-note  1- newest-file ! ;

: file-named ( c-addr u -- note )
  \ The note of a file's name, made if there is none.
  file-note note-file ;

: file-name ( note -- c-addr u )
  \ The name that a file note holds.
  ?dup if note-text else s" <unknown>" then ;

\ The host may give each of a million texts a name of its own. Most of them define nothing, so the name of the
\ last one makes way for that of the next.

variable passing-name ( -- a-addr )  \ The note of that name, or 0 if it must stay.

: lasting-file ( -- note )
  \ The note of the current file's name, for a use that may outlast the source.
  passing-name off  source-file @ ;

: drop-passing-name ( -- )
  \ Forget the name of the host's last text, unless a note has been made since, which may refer to it.
  passing-name @ dup if next-note notes-used @ = then 0= if exit then
  passing-name @ dup prune-names notes-used !  first-thrown off ;

: name-text ( fileid -- )
  \ Note the name of a text that the host's outermost call is about to interpret.
  >r free-lines 2dup r> (file-name) umin  2dup file-note find-file-note if 2drop exit then
  drop-passing-name  file-named passing-name ! ;
