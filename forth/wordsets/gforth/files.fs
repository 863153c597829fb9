\ Gforth's words for files and time, and the names of its libraries that are built in here.

internal

176 service (at-end?) ( fileid -- flag ior )  \ Reads ahead, so it may wait.

: at-end? ( fileid -- flag )
  \ True if nothing is left to read in a file. For stdin or a pipe, it waits until that is known.
  dup bytes-to-read nip 0> if drop false exit then
  dup file-size if 2drop (at-end?) throw else rot file-position throw du<= then ;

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

internal

: marked-as-utf-16? ( c-addr u -- flag ) 2dup s\" \xff\xfe" string-prefix? -rot s\" \xfe\xff" string-prefix? or ;

: slurp-source ( u1 fileid -- c-addr u2 )
  \ Read the lines of a file of u1 bytes as the text interpreter would, into allocated memory.
  {: fileid :}  2* 8 + {: room :}  room allocate throw 0
  begin 2dup + room third - fileid (read-source) ?dup if >r 2drop drop free drop r> throw then while
    +  2dup + #lf swap c!  1+
  repeat drop ;

: slurp-text ( c-addr1 u1 -- c-addr2 u2 )
  \ Like SLURP-FILE , but UTF-16 with a byte-order mark becomes UTF-8.
  2dup slurp-file 2dup marked-as-utf-16? 0= if 2nip exit then
  {: bytes size :}  bytes size 2swap (open-text)  bytes free throw  throw {: text :}
  size text ['] slurp-source catch  text close-file drop  throw ;

public

: $slurp-file ( c-addr u a-addr -- )
  \ Read the file of that name into a string variable.
  >r slurp-file 2dup r> $!  drop free throw ;

: $+slurp ( fileid a-addr -- )
  \ Add the rest of an open file to a string variable.
  >r slurp-fid 2dup r> $+!  drop free throw ;

: $slurp ( fileid a-addr -- )
  \ Read the rest of an open file into a string variable.
  dup $free $+slurp ;

: $+slurp-file ( c-addr u a-addr -- )
  \ Add the file of that name to a string variable.
  >r slurp-file 2dup r> $+!  drop free throw ;

: $slurp-line ( fileid a-addr -- flag )
  \ Read a line of any length into a string variable; flag is false at the end of the file.
  {: fileid text :}  0 text $!len
  begin
    $100 text $+!len $100 fileid read-line throw  over $100 - text $@len + text $!len  swap $100 =
  while drop repeat  text $@len 0<> or ;

: $[]slurp ( fileid a-addr -- )
  \ Read the remaining lines of an open file into an array of strings.
  {: fileid lines | w^ line :}  lines $[]free
  begin fileid line $slurp-line while line $@ lines $+[]! repeat  line $free ;

: $[]slurp-file ( c-addr u a-addr -- )
  \ Read the lines of the file of that name into an array of strings.
  >r r/o open-file throw  dup r> ['] $[]slurp catch  dup if nip nip then  swap close-file drop  throw ;

51 service file-eof? ( fileid -- flag )  \ True once a read has met the end of the file, until REPOSITION-FILE .

: key-file ( fileid -- char | -1 )
  \ Read one byte of a file; -1 at its end.
  dup read-byte if nip exit then
  free-lines drop tuck 1 rot read-file throw if c@ else drop -1 then ;

: key?-file ( fileid -- flag )
  \ True if KEY-FILE would give a byte without waiting.
  dup stdin = if drop key-ready? else at-end? 0= then ;

: key-ior ( -- char | ior )
  \ Like KEY , but give the negative code of an error in place of throwing it.
  ['] key catch dup 0= if drop then ;

internal

: key-from-file ( -- char )
  \ The action of KEY under INFILE-EXECUTE.
  infile-id key-file dup 0< if s" KEY is at the end of the file" unexpected-end throw-with then ;

public

: infile-execute ( i*x xt fileid -- j*x )
  \ Execute xt with KEY and ACCEPT reading from a file.
  infile-id action-of key action-of key? {: old-file old-key old-key? :}
  to infile-id  ['] key-from-file is key  [: infile-id key?-file ;] is key?  catch
  old-file to infile-id  old-key is key  old-key? is key?  throw ;

: edit-line ( c-addr n1 n2 -- n3 )
  \ Like ACCEPT , but the line starts with the n2 characters that are in the buffer, which are printed.
  >r over r@ type  r@ /string accept r> + ;

: .included ( -- )
  \ Print the full path of each file that has been included, the oldest first.
  [: ( note -- ) dup note-kind path-note = if dup note-text drop c@ if cr dup note-text type then then drop ;]
  /note each-note ;

: savesystem ( "name" -- )
  \ Like SAVE-IMAGE , for the file name.
  parse-new-name save-image ;

internal

cell scratch: argument-vector ( -- a-addr )

public

: argv ( -- a-addr )
  \ Holds the address of an array that points to each argument not yet taken, as a string that ends in zero.
  argc @ 0 max 1+ cells transient  argc @ 0 +do i arg drop over i th! loop
  argument-vector !  argument-vector ;

: dirname ( c-addr u1 -- c-addr u2 )
  \ A path up to and with its last slash, or on Windows backslash.
  folder ;

: basename ( c-addr1 u1 -- c-addr2 u2 )
  \ A path after its last slash, or on Windows backslash.
  2dup folder nip /string ;

: sourcefilename ( -- c-addr u )
  \ The name of the file that is being interpreted; its full path if it was reached by a link, or before SET-DIR .
  lasting-file file-path ;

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
  \ True if the name is one of those in a list that has spaces between them.
  {: name u list size :}
  list size begin dup while  bl $split 2swap name u str= if 2drop true exit then  repeat nip ;

: gforth-library? ( c-addr u -- flag )
  \ True for the name of a file of Gforth's whose words Weft has built in.
  s" ansi.fs assert.fs blocks.fs closures.fs code.fs csv.fs ekey.fs float.fs forward.fs i18n.fs mkdir.fs"
  2over 2swap listed? -rot
  s" quotations.fs random.fs search.fs string.fs struct.fs struct0x.fs stuff.fs utf-8.fs vt100.fs" listed? or ;

' gforth-library? is built-in?
