\ Headers and notes in the target, as kernel/headers.fs and kernel/notes.fs make them.

variable last-note ( -- a-addr )

: note> ( note -- addr ) notes-address + ;
: note-line ( note -- u ) note> t-cell+ t@ ;
: note-address ( note -- addr ) note> t-cell+ t-cell+ t@ ;
: last-kind ( -- n ) last-note @ note> tc@ ;

: note, ( addr line column kind -- )
  notes-used t@ last-note !
  swap 8 lshift or  /note claim-notes  tuck t!  t-cell+ tuck t!  t-cell+ t! ;

: note-here ( addr kind -- ) >r line# @ column @ r> note, ;

: note-text, ( c-addr u -- ) dup t-aligned t-cell+ claim-notes  2dup t!  t-cell+ t-place ;

: note-place ( -- )
  \ Like the rest of the system, the kernel keeps one place for each line.
  last-kind place-note =  last-note @ note-line line# @ = and if exit then
  last-kind place-note =  last-note @ note-address there = and if last-note @ notes-used t! then
  there place-note note-here ;

text recorded-name ( -- a-addr )

: note-file ( -- )
  recorded-folder recorded-name text!  path text@ main-folder @ /string recorded-name text+
  newest-file t@ 0 0 file-note note,  recorded-name text@ note-text,
  last-note @ dup newest-file t! file-name-note ! ;

: t-name ( nt -- c-addr u ) dup >flags tc@ tuck t-aligned - /header - swap range>host ;
: t-mark ( x nt -- ) >flags tuck t@ or swap t! ;

: t-header ( x c-addr u -- )
  dup max-name > if s" the name is too long" fail then
  talign tuck tmem, talign  /header tallot  there swap over >flags t!  swap t, 0 t,
  newest t@ over >previous t!  current t@ over >wordlist t!  file-name-note @ over >file t!
  dup definition-note note-here  last-note @ over >note t!
  dup newest t! recent t! ;

: t-reveal ( nt -- )
  dup >wordlist t@ if revealed-bit over t-mark then
  dup t-name twin-number over mark c!  dup t-name define-symbol ;
