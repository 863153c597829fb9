\ Search paths. One is a string variable that holds folders with a zero byte between them.

internal

variable source-folders ( -- a-addr )  \ FPATH ; empty until a program asks for it.

: expanded ( c-addr1 u1 -- c-addr2 u2 )
  \ A path in which a leading . is the folder of the source.
  2dup first-part s" ." str= if 2 safe/string sourcefilename folder in-folder then ;

: with-slash ( c-addr1 u1 -- c-addr2 u2 )
  \ Make a folder's path end in a slash, unless it is empty.
  dup if 2dup s" /" string-suffix? 0= if s" /" concatenate then then ;

public

: absolute-file? ( c-addr u -- flag )
  \ True for a file name that is not sought along a path, since it starts with / ./ ~ or a drive.
  2dup absolute? >r  2dup '~' starts-with? >r  dup 1 > -rot first-part s" ." str= and  r> or r> or ;

internal

: seek-along ( c-addr1 u1 a-addr -- c-addr2 u2 flag )
  \ Find a file along a path. If there is none, the name stays.
  {: d: name path :}
  name absolute-file? if name expanded 2dup exists? ?dup if exit then  2drop name false exit then
  path $@ begin dup while
    0 $split 2swap expanded with-slash name 2swap in-folder  2dup exists? if 2nip true exit then  2drop
  repeat 2drop name false ;

:noname ( c-addr1 u1 -- c-addr2 u2 )
  source-folders @ 0<> over and if source-folders seek-along if exit then then  defers find-source ;
is find-source

public

: clear-path ( a-addr -- )
  \ Take every folder out of a path.
  0 0 rot $! ;

: also-path ( c-addr u a-addr -- )
  \ Add a folder to the end of a path.
  dup $@len if 0 over c$+! then  $+! ;

: path+ ( a-addr "folder" -- )
  \ Add the folder to the end of a path.
  parse-new-name rot also-path ;

: path= ( a-addr "folder|folder" -- )
  \ Make a path of these folders, which have bars between them.
  {: path :}  path clear-path
  parse-new-name begin dup while '|' $split 2swap path also-path repeat 2drop ;

: .path ( a-addr -- )
  \ Print the folders of a path.
  0 [: type space ;] $iter ;

: file>path ( c-addr1 u1 a-addr -- c-addr2 u2 )
  \ The name under which a file is found along a path. Throws if it is not.
  seek-along 0= if no-such-file throw-with then ;

: open-path-file ( c-addr1 u1 a-addr -- fileid c-addr2 u2 0 | ior )
  \ Find a file along a path, and open it for reading; c-addr2 u2 is the name under which it was found.
  seek-along 0= if no-such-file attach-detail exit then
  2dup r/o open-file ?dup if nip nip nip else -rot 0 then ;

: fpath ( -- a-addr )
  \ The path along which INCLUDE looks first. It starts with the folders in which it looks anyway.
  source-folders @ 0= if
    s" ." source-folders also-path  s" ~+" source-folders also-path
    0 begin  free-lines third (include-path) dup 0>= while  scratch>transient source-folders also-path 1+  repeat 2drop
  then source-folders ;

: .fpath ( -- )
  \ Print the folders of FPATH .
  fpath .path ;

: file>fpath ( c-addr1 u1 -- c-addr2 u2 )
  \ The name under which a file is found along FPATH . Throws if it is not.
  fpath file>path ;

: open-fpath-file ( c-addr1 u1 -- fileid c-addr2 u2 0 | ior )
  \ OPEN-PATH-FILE along FPATH .
  fpath open-path-file ;

: fpath+ ( "folder" -- )
  \ Add the folder to the end of FPATH .
  fpath path+ ;

: fpath= ( "folder|folder" -- )
  \ Make FPATH of these folders.
  fpath path= ;
