\ Reading the source of a word back from its file, or from what was typed, without disturbing the program.

internal

: fresh-line ( -- )
  \ Start a new line, unless the output is at the start of one.
  outfile-id (column) if cr then ;

\ One file is open at a time, and is read forwards as long as the lines asked for allow.
variable viewed-file ( -- a-addr )  \ The note of its name, or 0.
variable viewed-id ( -- a-addr )  \ 0 if it cannot be read.
variable viewed-line ( -- a-addr )
2variable viewed-text ( -- a-addr )  \ That line, in free-lines.

: close-viewed ( -- ) viewed-id @ ?dup if close-file drop then  viewed-id off  viewed-file off ;

: source-path ( nt -- c-addr u )
  \ The path of the file that holds a word. The names of Weft's own files start at its home, but for
  \ those of a kernel that the user has built.
  dup >file @ file-path  rot system? 0= if exit then  2dup absolute? if exit then
  free-lines (home) scratch>transient  dup if s" /" concatenate then  2swap concatenate ;

: regular? ( fileid -- flag )
  \ A pipe has no size, and reading it would take away the program's input.
  file-size 0= -rot or 0<> and ;

: open-viewed ( nt -- )
  \ Open the file that holds a word, if it can be read.
  close-viewed  viewed-line off  dup >file @ viewed-file !
  source-path r/o (open-file) if drop exit then
  dup regular? if viewed-id ! else close-file drop then ;

: view-next ( -- flag )
  \ Read the next line of that file; false if there is none.
  viewed-id @ 0= if false exit then
  free-lines over swap viewed-id @ (read-source) 0= and  -rot viewed-text 2!
  dup if 1 viewed-line +! then ;

: view ( u nt -- c-addr u2 flag )
  \ Line u of the file that holds the word; flag is false if that cannot be read.
  dup typed? if close-viewed  over viewed-line !  typed-line exit then
  2dup >file @ viewed-file @ <>  swap viewed-line @ < or if open-viewed else drop then
  begin dup viewed-line @ > while view-next while repeat drop 0 0 false exit then
  viewed-text 2@ rot 0> ;

: from-column ( c-addr1 u1 u2 -- c-addr2 u3 )
  \ A line from column u2 on.
  1- over umin /string ;

: first-name ( c-addr u1 -- c-addr u2 )
  \ A string up to its first white space.
  over swap bounds past-name over - ;

: unindented ( c-addr1 u1 -- c-addr2 u2 )
  \ A string without the white space at its start.
  bounds over swap past-blanks tuck - ;

: from-name ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The first string from where the second stands in it between blanks; empty if it does not.
  2>r begin unindented dup while
    2dup first-name 2dup 2r@ name= 0= while  nip /string
  repeat 2drop then 2r> 2drop ;

: among? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the first string is one of the names in the second.
  2swap from-name nip 0<> ;

: definition-text ( nt -- c-addr u )
  \ The line of the definition from its name on; empty if the name is no longer there. A defining
  \ word may have parsed further, and so have noted a later column.
  {: nt :}  nt home-line nt view drop  2dup nt >note @ note-column from-column
  2dup nt name>string string-prefix? if 2nip exit then  2drop
  nt colon? if drop 0 else nt name>string from-name then ;

: has-source? ( nt -- flag )
  \ True if the word's definition can still be read where it was.
  parent definition-text nip 0<> ;

: token-at ( note nt -- c-addr u )
  \ The name that stands in the source at a place in the word.
  over note-line swap view drop  rot note-column from-column first-name ;

: .home ( nt -- )
  \ Print the file and line of a word's definition.
  dup >file @ swap home-line place-text type ;

: .place-in ( note nt -- )
  \ Print the file, line and column of a note of the word.
  >file @ over note-line place-text type  ':' emit note-column .decimal ;

: save-pictures ( -- c-addr u1 u2 )
  \ A transient copy of the pictured numbers that are under way; u2 is outer-held.
  hold-point held @ dup if >transient then  outer-held @ ;

: restore-pictures ( c-addr u1 u2 -- ) outer-held !  dup held !  hold-point swap move ;

: run-tool ( i*x xt -- j*x )
  \ Execute a tool. It sees the code without breakpoints, and the pictured numbers are afterwards as they were.
  planted @ >r lift  save-pictures >r 2>r
  catch  close-viewed
  2r> r> restore-pictures  r> if plant then  throw ;
