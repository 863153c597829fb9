\ Gforth's words for files and time, and the names of its libraries that are built in here.

public

: slurp-fid ( fileid -- c-addr u )
  \ Read the rest of an open file into allocated memory.
  {: fileid :}
  $1000 {: room :}  room allocate throw 0
  begin
    2dup + room third - fileid read-file ?dup if >r 2drop free drop r> throw then
    + dup room =
  while  room 2* to room  swap room resize throw swap  repeat
  tuck resize throw swap ;

: slurp-file ( c-addr1 u1 -- c-addr2 u2 )
  \ Read the file of that name into allocated memory.
  r/o open-file throw  dup >r ['] slurp-fid catch  r> close-file drop  throw ;

: $slurp-file ( c-addr u a-addr -- )
  \ Read the file of that name into a string variable.
  >r slurp-file 2dup r> $!  drop free throw ;

: file-eof? ( fileid -- flag )
  \ True if nothing is left to read in a file.
  dup file-position throw rot file-size throw du>= ;

: key-file ( fileid -- char | -1 )
  \ Read one byte of a file; -1 at its end.
  dup read-byte if nip exit then
  free-lines drop tuck 1 rot read-file throw if c@ else drop -1 then ;

: dirname ( c-addr u1 -- c-addr u2 )
  \ A path up to and with its last slash.
  folder ;

: basename ( c-addr1 u1 -- c-addr2 u2 )
  \ A path after its last slash.
  2dup folder nip /string ;

: sourcefilename ( -- c-addr u )
  \ The name of the file that is being interpreted.
  source-file @ file-name ;

: sourceline# ( -- u )
  \ The number of the line that is being interpreted.
  source-line @ ;

: included? ( c-addr u -- flag )
  \ True if the file of that name has been included.
  find-source was-included? ;

synonym needs require ( i*x "name" -- i*x )  \ Another name of REQUIRE .

: ntime ( -- d )
  \ The nanoseconds since 1970, in whole microseconds.
  utime 1000 1 m*/ ;

: ns ( d -- )
  \ Wait for at least d nanoseconds.
  999 m+ 1 1000 m*/ utime d+ (sleep-until) ;

internal

: listed? ( name u list size -- flag )
  {: name u list size :}
  list size begin dup while  bl $split 2swap name u str= if 2drop true exit then  repeat nip ;

: gforth-library? ( c-addr u -- flag )
  s" assert.fs blocks.fs ekey.fs float.fs quotations.fs random.fs search.fs string.fs struct.fs stuff.fs" listed? ;

' gforth-library? is built-in?
