\ Finding source files and interpreting them.

internal

variable in-script ( -- a-addr )  \ True once a file from the command line has started with #! .

: push-file ( fileid -- )
  \ Start a source that reads lines; 0 stands for stdin.
  source-depth @ max-sources >= if dup 0> if dup close-file drop then then
  push-source source-handle !  outer-column off  source-line off  0 0 bookmark 2!  name-source ;

: throw-unfinished ( column line c-addr u -- )
  \ Throw, because the source ends inside something that begins at that place. The string says what it is.
  \ The source goes back to that line first, so that the report can show it.
  unexpected-end detail!  source-id 0> if dup 0 0 go-to-line drop then
  source-line !  1- dup >in !  source-length @ if parse-name 2drop drop else 0 token-length 2! then
  unexpected-end throw ;

: open-name ( -- c-addr u )
  \ The name of the open definition, for a message.
  open-word @ name>string dup 0= if 2drop s" a nameless word" then ;

: unfinished-definition ( -- )
  \ Throw, because the source ends inside the open definition.
  true ?left-open  open-word @ >note @ dup note-column swap note-line
  s" inside the definition of " open-name concatenate
  s" , which begins here" concatenate throw-unfinished ;

: check-finished ( -- )
  \ Throw if the current source has begun a definition and not ended it.
  open-word @ dup word-at-entry @ <> and if unfinished-definition then ;

: names-gforth? ( -- flag )
  source begin dup while  2dup s" gforth" string-prefix? 0= while  1 /string  repeat then nip 0<> ;

: skip-script-line ( -- )
  \ Skip the first line of a file if it starts with #! , as that of a Unix script does. The script gets the
  \ arguments that follow, unless it is for Gforth, which goes on to interpret them.
  source-line @ 1 <> if exit then
  source s" #!" string-prefix? if skip-line  source-depth @ 2 = names-gforth? 0= and if script-begins then  then ;

: interpret-lines ( i*x -- j*x )
  \ Interpret the current source up to its end.
  begin refill while  skip-script-line interpret line-end-hook  repeat check-finished ;

defer interpret-file ( i*x -- j*x )  \ What INCLUDE-FILE does once the file is the input source.
' interpret-lines is interpret-file

: seek-on-include-path ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Look for a file in each folder of the include path. If flag is false, the name is given back.
  0 begin  >r free-lines r@ (include-path) dup 0< 0= while
    scratch>transient s" /" concatenate 2over 2swap in-folder
    2dup exists? if 2nip rdrop true exit then  2drop r> 1+
  repeat drop rdrop false ;

: seek-source ( c-addr1 u1 -- c-addr2 u2 flag )
  \ Look beside the including file, beside a link that led to it, in the working folder, and along the include path.
  2dup absolute? if 2dup exists? exit then
  2dup source-file @ file-path folder in-folder
  2dup exists? if 2nip true exit then  2drop
  2dup source-file @ file-name folder in-folder
  2dup exists? if 2nip true exit then  2drop
  2dup exists? if true else seek-on-include-path then ;

: source-named ( c-addr1 u1 -- c-addr2 u2 )
  \ The path of the source file of this name, or the name itself if there is none. A name that is not found
  \ as it stands is tried with slashes for its backslashes.
  dup 0= missing-name ?throw
  2dup seek-source if 2nip exit then  2drop
  2dup with-slashes seek-source if 2nip exit then  2drop ;

defer find-source ( c-addr1 u1 -- c-addr2 u2 )  \ The system adds FPATH before those places, and packages after them.
' source-named is find-source

public

: include-file ( i*x fileid -- j*x )
  \ Interpret an open file from where it stands, and close it.
  dup 0> 0= bad-file-id ?throw
  open-if @ >r  close-if  push-file interpret-file pop-source  r> open-if ! ;

internal

defer built-in? ( c-addr u -- flag )  \ True for the name of a library whose words the system has already.
:noname ( c-addr u -- flag ) 2drop false ; is built-in?

: was-included? ( c-addr u -- flag )
  \ True if the file has been included, by this path or by another.
  full-path if 2drop false else path-note find-file-note 0<> then ;

: include-found ( i*x c-addr u -- j*x )
  \ Interpret the file that find-source has given, and note its full path for REQUIRED.
  2dup built-in? if 2dup exists? 0= if 2drop exit then then
  unambiguous  2dup r/o open-file throw  dup note-origin -rot
  full-path 0= if path-note note-file drop else 2drop then  include-file ;

public

: included ( i*x c-addr u -- j*x )
  \ Interpret the file of that name.
  find-source include-found ;

: required ( i*x c-addr u -- i*x )
  \ Interpret the file of that name, unless it has been included already, by any path.
  find-source 2dup was-included? if 2drop else include-found then ;

: include ( i*x "name" -- j*x )
  \ Interpret the file name.
  parse-name included ;

: require ( i*x "name" -- i*x )
  \ Interpret the file name, unless it has been included already.
  parse-name required ;
