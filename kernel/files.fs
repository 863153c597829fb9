\ The File-Access words that are not services themselves. Those that take a file's name keep it as the
\ detail of their ior, so that a THROW of the ior can say which file it was.

internal

$10000 constant /read ( -- u )  \ A longer read is split, so that the host need not hold all of it.

: attach-file-name ( c-addr u fileid ior -- fileid ior )
  \ Keep the name of a file as the detail of a failure to open it.
  swap >r attach-detail r> swap ;

public

1 constant r/o ( -- fam )  \ The access method for reading.
2 constant w/o ( -- fam )  \ The access method for writing.
3 constant r/w ( -- fam )  \ The access method for reading and writing.

: bin ( fam1 -- fam2 )
  \ The binary form of an access method; every file is read and written as it is.
  4 or ;

: open-file ( c-addr u fam -- fileid ior )
  \ Open the file of that name.
  >r 2dup r> (open-file) attach-file-name ;

: create-file ( c-addr u fam -- fileid ior )
  \ Make an empty file of that name, in place of any other, and open it.
  >r 2dup r> (create-file) attach-file-name ;

: delete-file ( c-addr u -- ior )
  \ Delete the file of that name.
  2dup (delete-file) attach-detail ;

: read-file ( c-addr u1 fileid -- u2 ior )
  \ Read up to u1 bytes; u2 is how many came.
  over 32 rshift 0<> invalid-address ?throw
  >r over swap  begin dup /read > while  \ The start of the buffer, and the part that is still to be filled.
    over /read r@ (read-file)  over /read <> over or if >r nip + swap - r> rdrop exit then
    drop /string
  repeat
  over swap r> read-piece >r + swap - r> ;

: write-line ( c-addr u fileid -- ior )
  \ Write a string and a line feed.
  dup >r write-file ?dup if rdrop else 10 r> emit-file then ;

internal

: full-path ( c-addr1 u1 -- c-addr2 u2 ior )
  \ The absolute path of a file that exists. The result lies in free-lines.
  free-lines 2swap (resolve) >r  free-lines rot umin  r> ;

: exists? ( c-addr u -- flag ) full-path nip nip 0= ;

public

internal

32 constant probe ( -- x )  \ In an access method: only find out whether the file could be opened.

public

: file-status ( c-addr u -- x ior )
  \ Ior is 0 if the file exists; x is the widest access method with which it can be opened, or 0.
  2dup full-path nip nip ?dup if attach-detail 0 swap exit then
  2dup r/w probe or (open-file) 0= if close-file drop 2drop r/w 0 exit then drop
  r/o probe or (open-file) if drop 0 else close-file drop r/o then  0 ;
