\ Listing, making and choosing folders.

internal

200 service (open-dir) ( c-addr u -- fileid ior )  \ A text of the names, each with a zero byte after it.
201 service (make-dir) ( c-addr u mode -- ior )
202 service (set-dir) ( c-addr u -- ior )
203 service (get-dir) ( c-addr u1 -- u2 ior )  \ The full length; only a name that fits is stored.

: put-folder-in-block-path ( -- )
  \ Make the name of the block file absolute, if the file system has folders.
  block-path sized@  2dup s" ~+/" string-prefix? if 3 /string else 2dup absolute? if 2drop exit then then
  free-lines (get-dir) if drop 2drop exit then
  scratch>transient  2dup + 1- c@ '/' <> if s" /" concatenate then  in-folder block-path! ;

' put-folder-in-block-path is pin-block-path

public

: open-dir ( c-addr u -- dirid ior )
  \ Open the folder of that name, for READ-DIR .
  2dup (open-dir) attach-file-name ;

: read-dir ( c-addr u1 dirid -- u2 flag ior )
  \ Read the next name in a folder; flag is false at the end. One that is too long is cut, with an ior.
  {: buffer size dirid | c^ byte length :}
  begin
    byte 1 dirid read-file  over 0= over or if nip 0 false rot exit then  2drop
    byte c@
  while
    length size < if byte c@ buffer length + c! then  1 +to length
  repeat
  length size min  true  length size > path-too-long and ;

: close-dir ( dirid -- ior )
  \ Close a folder that OPEN-DIR has opened.
  close-file ;

: get-dir ( c-addr1 u1 -- c-addr2 u2 )
  \ Store the full name of the working folder in a buffer; 0 0 if it does not fit.
  2dup (get-dir) throw  tuck u< if 2drop 0 0 then ;

: set-dir ( c-addr u -- ior )
  \ Make the folder of that name the working folder. The block file stays the one that it is.
  block-uses @ if pin-block-path then  2dup (set-dir) attach-detail ;

: =mkdir ( c-addr u mode -- ior )
  \ Make a folder with these permissions, such as $1ff for all.
  >r 2dup r> (make-dir) attach-detail ;

: mkdir-parents ( c-addr u mode -- ior )
  \ Like =MKDIR , and first make the folders that lead to it.
  {: path length mode :}
  length 1- 1 +do  path i + c@ separator? if path i mode (make-dir) drop then  loop
  path length mode =mkdir ;

internal

: set-end ( c-addr u1 -- u2 )
  \ The length of the set in brackets that a pattern starts with, or 0. A ] that comes first is a member.
  {: pattern length :}
  length 2 > if pattern 1+ c@ dup '!' = swap '^' = or else false then  if 3 else 2 then
  length swap +do pattern i + c@ ']' = if i 1+ unloop exit then loop  0 ;

: listed-char? ( char c-addr u -- flag )
  \ True if char is among these characters and ranges, such as a-z .
  {: char list length :}
  length 0 +do
    list i + c@  i 2 + length < if list i + 1+ c@ '-' = else false then
    if list i + 2 + c@ 3 else dup 1 then >r
    1+ char -rot within if rdrop true unloop exit then
  r> +loop false ;

: in-set? ( char c-addr u -- flag )
  \ The set is given with its brackets.
  1 /string 1-  over c@ dup '!' = swap '^' = or if 1 /string listed-char? 0= else listed-char? then ;

: match-char ( char c-addr u1 -- u2 )
  \ How much of the start of a pattern matches char; 0 if it does not.
  {: char pattern length :}
  length 0= if 0 exit then
  pattern c@ '?' = if 1 exit then
  pattern c@ '\' = length 1 > and if pattern 1+ c@ char = 2 and exit then
  pattern c@ '[' = if pattern length set-end ?dup if char pattern third in-set? and exit then then
  pattern c@ char = 1 and ;

public

: filename-match ( c-addr1 u1 c-addr2 u2 -- flag )
  \ True if the name c-addr1 u1 fits a pattern, in which * ? and [a-z] mean what they do to a shell.
  {: d: name d: pattern | starred? d: after-star d: unstarred :}
  begin
    begin pattern '*' starts-with? while
      pattern 1 /string to pattern  true to starred?  pattern to after-star  name to unstarred
    repeat
    name nip
  while
    name drop c@ pattern match-char ?dup if
      pattern rot /string to pattern  name 1 /string to name
    else
      \ The last star takes one more character.
      starred? 0= if false exit then
      unstarred 1 /string 2dup to unstarred to name  after-star to pattern
    then
  repeat  pattern nip 0= ;
