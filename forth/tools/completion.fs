\ What Tab offers: the names of files after a word that takes one, and otherwise the names of words.

internal

: starts-as? ( c-addr u nt -- flag )
  \ True if the name of the word starts with the string, in either case.
  name>string 2 pick umin name= ;

: .starting ( c-addr u nt -- )
  \ Print the names that start with c-addr u and can be found, from nt back.
  begin ?dup while
    dup 2over rot starts-as? if dup visible? if dup name>string mention then then
    >previous @
  repeat 2drop ;

: .word-names ( c-addr u -- )
  \ Print the locals and words whose names start with the string, unless that is empty.
  dup if 2dup scope @ .starting  newest @ .starting else 2drop then ;

: open-folder ( c-addr u -- dirid ior )
  \ Open a folder; an empty path is the working folder.
  dup 0= if 2drop s" ." then (open-dir) ;

: folder? ( c-addr u -- flag ) open-folder if drop false else close-dir drop true then ;

: offered? ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the name of a file starts with the second string. No word parses a name with a space in it.
  {: d: name d: start :}
  name start string-prefix?  name bl scan nip 0= and
  name '.' starts-with? if start nip 0<> and  name s" ." str= 0= and then ;

: .files-in ( c-addr1 u1 c-addr2 u2 -- )
  \ Print the paths that start with the first string, from the second, which is empty or ends in a slash.
  {: d: path d: root | name[ 256 ] :}
  root path folder concatenate {: d: place :}
  place open-folder if drop exit then {: dirid :}
  begin name[ 256 dirid read-dir drop while
    name[ swap {: d: name :}
    name path path folder nip /string offered? if
      path folder mention name type
      place name concatenate folder? if '/' emit then
    then
  repeat drop  dirid close-dir drop ;

: include-folder ( u -- c-addr u true | false )
  \ Folder u of the include path.
  >r free-lines #gathered @ /string 2dup r> (include-path)
  dup 0< if drop 2drop false else umin s" /" concatenate true then ;

: .file-names ( c-addr u -- )
  \ Print the paths that start with the string. The include path has too much to offer before a letter is
  \ typed.
  2dup 0 0 .files-in  2dup absolute? over 0= or if 2drop exit then
  0 begin dup >r include-folder while 2over 2swap .files-in  r> 1+ repeat rdrop 2drop ;

: last-name ( c-addr1 u1 -- c-addr2 u2 )
  \ The last name in a string.
  2dup drop 0 2swap begin unindented dup while 2nip 2dup first-name 2swap third /string repeat 2drop ;

: takes-file? ( c-addr u -- flag )
  \ True for the name of a word that is followed by the name of a file.
  s\" include require needs use savesystem s\"" among? ;

: .completions ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 )
  \ Print what starts with the second string, and can follow the first.
  2over last-name takes-file? if .file-names else .word-names then ;

:noname ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 c-addr3 u3 ) ['] .completions gather ; 10 serves
