\ LOCATE, WHERE and EDIT: from a word to its places in the source.

internal

129 service (edit) ( c-addr u line -- n )  \ The editor's exit status, or -1 if there is none.

: .source ( nt -- )
  \ The lines of a definition, and the indented comments beneath them.
  dup last-line 1+ over home-line ?do i over view drop .printable cr loop
  begin viewed-line @ 1+ over view drop 2dup comment-line? while .printable cr repeat 2drop drop ;

: .definition ( nt -- )
  \ Print the place of a word, and its source or else its decompiled code.
  fresh-line  dup .home
  dup has-source? if cr .source exit then
  ." : the source is not at hand, so this is decompiled" cr decompile ;

: refers-to? ( x nt -- flag )
  \ True if x is the word's token, one of its actions, or the address that TO stores into.
  2dup = if 2drop true exit then
  over 0= if 2drop false exit then
  2dup >compilation @ = >r  2dup nt>xt = >r  nt>xt body =  2r> or or ;

: compiles? ( addr nt -- flag )
  \ True if the instruction at addr uses the word.
  over @ ['] (lit) = if swap operand else swap @ then swap refers-to? ;

variable #uses ( -- a-addr )
variable sought ( -- a-addr )  \ The word whose uses WHERE is listing.

: .use ( note nt -- )
  \ Print the place of a use in the word nt, and its line of source.
  1 #uses +!  2dup .place-in ." : "
  dup has-source? if swap note-line swap view drop unindented .printable
  else ." in " .frame-name drop then cr ;

: names-sought? ( note nt -- flag )
  \ True if the source has the name that is sought at this place. In a word of the system, a note stands for
  \ a whole line.
  dup system? if swap note-line swap view drop sought @ name>string from-name nip 0<> exit then
  token-at sought @ name>string name= ;

: search-source ( nt -- )
  \ A word with a compilation action leaves no call behind, so its name is sought in the source.
  {: nt :}  nt >note @ begin own-next ?dup while
    dup place-note kind? if
      dup nt names-sought? if dup nt .use then
    then
  repeat ;

: search-code ( nt -- )
  \ Print each use of the word sought in the code of nt.
  dup code-bounds ?do
    i sought @ compiles? if i over place-of over .use then
  i instruction-size +loop drop ;

: holds-token? ( nt -- flag )
  \ True for a constant, a value or a deferred word that has been given the word sought.
  dup constant-or-value?  over @ dodefer = or  over sought @ <> and
  if body @ sought @ nt>xt = else drop false then ;

: search-word ( nt -- )
  \ Print each use of the word sought in nt, whatever kind of word that is.
  dup holds-token? if dup >note @ swap .use exit then
  dup colon? 0= if drop exit then
  sought @ >compilation @ 0<> if dup has-source? else false then
  if dup part? if drop else search-source then else search-code then ;

: .uses ( nt -- )
  \ Print each use of a word in the whole dictionary.
  fresh-line  sought !  #uses off
  forth-wid begin ?dup while
    dup search-word  newer-word
  repeat
  #uses @ 0= if ." no definition uses " sought @ name>string type cr then ;

: edit-at ( nt -- )
  \ Open the editor at the definition of a word, or say why that cannot be done.
  fresh-line  dup has-source? 0= over typed? or if .home ." : the source is not in a file that can be read" cr exit then
  (flush) throw  dup source-path 2 pick home-line (edit)
  0< if .home ." : there is no editor to open this in" cr else drop then ;

: edit-last-error ( -- )
  \ Open the editor at the place of the last error, or say why that cannot be done.
  fresh-line  last-error-line @ 0= if ." there has been no error in a file; EDIT takes the name of a word" cr exit then
  (flush) throw  last-error-path 2@ last-error-line @ (edit)
  0< if last-error-path 2@ type ':' emit last-error-line @ .decimal ." : there is no editor to open this in" cr then ;

public

: locate ( "name" -- )
  \ Print the file and line of the definition of name, and its source.
  parse-subject ['] .definition run-tool ;

: where ( "name" -- )
  \ List every use of name in a definition, with its place.
  parse-subject ['] .uses run-tool ;

: edit ( "name" -- )
  \ Open the definition of name in the editor that VISUAL or EDITOR names. Alone on a line, open the last error.
  parse-area unindented nip 0= if edit-last-error exit then
  parse-subject ['] edit-at run-tool ;
