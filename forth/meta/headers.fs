\ Headers and notes in the target. They must come out as the kernel would make them itself, so the words
\ here follow those of the same names in kernel/notes.fs and kernel/headers.fs, which have the pictures.

variable last-note ( -- a-addr )
variable every-place ( -- a-addr )  \ True to note the place of each name, for the stack checker.
false every-place !

: note> ( note -- addr ) notes-address + ;
: note-line ( note -- u ) note> t-cell+ t@ ;
: note-address ( note -- addr ) note> t-cell+ t-cell+ t@ ;
: last-kind ( -- n ) last-note @ note> tc@ ;

: next-note ( note1 -- note2 )
  dup note> tc@ comment-note < 0= if dup note> /note + t@ t-aligned t-cell+ + then  /note + ;

: note, ( addr line column kind -- )
  \ Append a note.
  notes-used t@ last-note !
  swap 8 lshift or  /note claim-notes  tuck t!  t-cell+ tuck t!  t-cell+ t! ;

: note-here ( addr kind -- )
  \ Append a note that has the place of the name that was read last.
  >r line# @ column @ r> note, ;

: note-text, ( c-addr u -- )
  \ Append the text of the note that has just been made.
  dup t-aligned t-cell+ claim-notes  2dup t!  t-cell+ t-place ;

: on-this-line? ( n -- flag )
  \ True if the last note is of kind n, and was made on the current line.
  last-kind =  last-note @ note-line line# @ = and ;

: note-place ( -- )
  \ Note where the code that follows comes from. Like the rest of the system, the kernel keeps only one
  \ place for each line, and none for a line that compiles nothing.
  place-note on-this-line? every-place @ 0= and if exit then
  last-kind place-note =  last-note @ note-address there = and if last-note @ notes-used t! then
  there place-note note-here ;

text recorded-name ( -- a-addr )

: note-file ( -- )
  \ Note the name of the file that is being read.
  recorded-folder text@ recorded-name text!  path text@ main-folder @ /string recorded-name text+
  0 0 0 file-note note,  recorded-name text@ note-text,
  last-note @ dup newest-file t! file-name-note ! ;

: t-name ( nt -- c-addr u )
  \ The name of a target word, where the host keeps it.
  dup >flags tc@ tuck t-aligned - /header - swap range>host ;

: t-set-flag ( x nt -- ) >flags tuck t@ or swap t! ;

: t-fields, ( x u -- nt )
  \ Append the fields of a word, all zero but for the code field x and the length u of its name.
  /header tallot  there tuck >flags t!  swap t, 0 t, ;

: t-record-origin ( nt -- )
  \ Give a new word its wordlist, and the place of its definition.
  current t@ over >wordlist t!  file-name-note @ over >file t!
  dup definition-note note-here  last-note @ swap >note t! ;

: t-make-newest ( nt -- ) newest t@ over >previous t!  dup newest t!  recent t! ;

: t-header ( x c-addr u -- )
  \ Lay down a target word whose code field holds x.
  dup max-name > if s" the name is too long" fail then
  talign tuck tmem, talign  t-fields,  dup t-record-origin  t-make-newest ;

: t-reveal ( nt -- )
  \ Let the rest of the source use a word. The kernel will find it too, if it is in a wordlist.
  dup >wordlist t@ if revealed-bit over t-set-flag then
  dup t-name twin-number over twin-mark c!  dup t-name define-symbol ;
