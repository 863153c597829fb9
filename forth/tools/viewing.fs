\ Reading the source of a word back from its file, or from what was typed, without disturbing the program.

internal

130 service (mid-line?) ( fileid -- flag )

: fresh-line ( -- ) outfile-id (mid-line?) if cr then ;

\ One file is open at a time, and is read forwards as long as the lines asked for allow.
variable viewed-file ( -- a-addr )  \ The note of its name, or 0.
variable viewed-id ( -- a-addr )  \ 0 if it cannot be read.
variable viewed-line ( -- a-addr )
2variable viewed-text ( -- a-addr )  \ That line, in free-lines.

: close-viewed ( -- ) viewed-id @ ?dup if close-file drop then  viewed-id off  viewed-file off ;

: source-path ( nt -- c-addr u )
  \ The names of Weft's own files start at its home.
  dup >file @ file-name  rot system? 0= if exit then
  free-lines (home) scratch>transient  dup if s" /" concatenate then  2swap concatenate ;

: regular? ( fileid -- flag )
  \ A pipe has no size, and reading it would take away the program's input.
  file-size 0= -rot or 0<> and ;

: open-viewed ( nt -- )
  close-viewed  viewed-line off  dup >file @ viewed-file !
  source-path r/o (open-file) if drop exit then
  dup regular? if viewed-id ! else close-file drop then ;

: view-next ( -- flag )
  viewed-id @ 0= if false exit then
  free-lines over swap viewed-id @ (read-source) 0= and  -rot viewed-text 2!
  dup if 1 viewed-line +! then ;

: view ( u nt -- c-addr u2 flag )
  \ Line u of the file that holds the word; flag is false if that cannot be read.
  dup typed? if close-viewed  over viewed-line !  typed-line exit then
  2dup >file @ viewed-file @ <>  swap viewed-line @ < or if open-viewed else drop then
  begin dup viewed-line @ > while view-next while repeat drop 0 0 false exit then
  viewed-text 2@ rot 0> ;

: from-column ( c-addr1 u1 u2 -- c-addr2 u3 ) 1- over umin /string ;

: first-name ( c-addr u1 -- c-addr u2 ) over swap bounds past-name over - ;
: unindented ( c-addr1 u1 -- c-addr2 u2 ) bounds over swap past-blanks tuck - ;

: from-name ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The first string from where the second stands in it between blanks; empty if it does not.
  2>r begin unindented dup while
    2dup first-name 2dup 2r@ name= 0= while  nip /string
  repeat 2drop then 2r> 2drop ;

: definition-text ( nt -- c-addr u )
  \ The line of the definition from its name on; empty if the name is no longer there. A defining
  \ word may have parsed further, and so have noted a later column.
  {: nt :}  nt home-line nt view drop  2dup nt >note @ note-column from-column
  2dup nt name>string string-prefix? if 2nip exit then  2drop
  nt colon? if drop 0 else nt name>string from-name then ;

: has-source? ( nt -- flag ) parent definition-text nip 0<> ;

: token-at ( note nt -- c-addr u )
  \ The name that stands in the source at a place in the word.
  over note-line swap view drop  rot note-column from-column first-name ;

: .home ( nt -- ) dup >file @ swap home-line place-text type ;

: .place-in ( note nt -- ) >file @ over note-line place-text type  ':' emit note-column .decimal ;

: looking ( i*x xt -- j*x )
  \ Execute a tool. It sees the code without breakpoints, and the picture of a number and the
  \ transient strings are afterwards as they were.
  planted @ >r lift  strings-next @ >r  picture >transient 2>r
  catch  close-viewed
  2r> <# holds  r> strings-next !  r> if plant then  throw ;
