\ Taking paths apart, and finding again a file that has been included.

internal

: separator? ( char -- flag )
  \ True for a slash, and for a backslash where the file system takes that for one.
  dup '\' = if (separator) else '/' then = ;

: folder ( c-addr u1 -- c-addr u2 )
  \ A path up to and with its last separator.
  begin dup while 2dup + 1- c@ separator? 0= while 1- repeat then ;

: first-part ( c-addr u1 -- c-addr u2 )
  \ A path up to its first separator.
  dup 0 ?do over i + c@ separator? if drop i leave then loop ;

: absolute? ( c-addr u -- flag )
  \ True for a path that starts with a separator, with ~/ or ~+/ , or with a drive such as C:/ .
  tuck first-part rot over = if 2drop false exit then
  dup 2 = if over 1+ c@ ':' = if 2drop true exit then then
  dup 0= >r  2dup s" ~" str= >r  s" ~+" str= r> or r> or ;

: without-dot ( c-addr1 u1 -- c-addr2 u2 )
  \ Take each ./ off the start of a path, but for one that keeps a ~ from meaning a folder elsewhere.
  begin 2dup s" ./" string-prefix? while  2dup s" ./~" string-prefix? 0= while  2 /string  repeat then ;

: with-slashes ( c-addr1 u -- c-addr2 u )
  \ A transient copy of a path, with slashes for its backslashes.
  >transient 2dup bounds ?do i c@ '\' = if '/' i c! then loop ;

: in-folder ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 )
  \ The path of file c-addr1 u1 in the folder c-addr2 u2, which is empty or ends in a separator.
  2swap without-dot concatenate ;

\ A file's name may be that of a link, and SET-DIR may change what it means. So the note of the name is followed by
\ one of the file's origin, which is its full path.

: origin ( note -- c-addr u )
  \ The origin of the file whose name has this note; empty if it has none.
  dup if next-note dup notes-used @ u< if dup note-kind origin-note = if note-text exit then then then  drop 0 0 ;

: note-origin ( fileid -- )
  \ Note the name and the origin of an open file, unless that name has a note. Weft's own files need no origin.
  >r free-lines 2dup r> (file-name) umin
  2dup file-note find-file-note one-place-per-line @ or if 2drop exit then
  2dup file-named drop  >transient full-path if 2drop else 0 0 0 origin-note note, note-text, then ;

: unambiguous ( c-addr1 u1 -- c-addr2 u2 )
  \ The name of a file, or its full path if another file has been included by that name.
  2dup file-note find-file-note origin dup 0= if 2drop exit then
  2over full-path if 2drop 2drop exit then
  2swap 2over str= if 2drop else >transient 2nip then ;

: leads-to? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the name c-addr1 u1 means the file with the full path c-addr2 u2, and is no link into another folder.
  2over full-path if 2drop 2drop 2drop false exit then  2over str= 0= if 2drop 2drop false exit then
  folder 2swap folder s" ." concatenate full-path if 2drop 2drop true exit then
  2dup 2dup folder str= 0= if s" /" concatenate then  str= ;

: file-path ( note -- c-addr u )
  \ The name that a file note holds, or the file's origin if only that leads to the folder in which it lies.
  dup file-name rot origin  dup 0= if 2drop exit then
  2over 2over leads-to? if 2drop exit then
  2dup exists? if 2nip else 2drop then ;
