\ The standard streams: printing, and reading keys and lines.

public

1 constant stdin ( -- fileid )  \ The standard input.
2 constant stdout ( -- fileid )  \ The standard output.
3 constant stderr ( -- fileid )  \ The standard error output.

stdout value outfile-id ( -- fileid )  \ The file that TYPE and EMIT write to.
stdin value infile-id ( -- fileid )  \ The file that KEY and ACCEPT read from.

: (type) ( c-addr u -- )
  \ The usual action of TYPE.
  outfile-id write-file throw ;

: (emit) ( char -- )
  \ The usual action of EMIT.
  outfile-id emit-file throw ;

internal

: read-key ( -- char )
  \ The usual action of KEY.
  stdin read-byte if exit then
  (key) throw dup 0< if s" KEY is at the end of the input" unexpected-end throw-with then ;

: key-ready? ( -- flag )
  \ The usual action of KEY? .
  stdin bytes-to-read nip 0> ?dup 0= if (key?) throw then ;

256 constant /excess ( -- u )
/excess scratch: excess ( -- c-addr )  \ What ACCEPT has no room for is read into this, and dropped.

: read-excess ( -- u ) excess /excess infile-id read-line throw drop ;

: skip-rest-of-line ( -- flag )
  \ Drop the rest of a line of input. Flag is true if it starts with a byte that continues a character.
  read-excess  dup 0<> excess c@ continuation? and
  swap begin /excess = while read-excess repeat ;

public

defer type ( c-addr u -- )  \ Print a string.
defer emit ( char -- )  \ Print one byte.
defer key ( -- char )  \ Wait for one byte of input, and do not echo it.
defer key? ( -- flag )  \ True if KEY has a byte to give without waiting.

' (type) is type  ' (emit) is emit  ' read-key is key  ' key-ready? is key?

: cr ( -- )
  \ Start a new line.
  10 emit ;

: space ( -- )
  \ Print a space.
  bl emit ;

: spaces ( n -- )
  \ Print n spaces, if n is positive.
  0 max 0 ?do space loop ;

: accept ( c-addr +n1 -- +n2 )
  \ Read a line of input and keep up to n1 bytes of it, in whole characters; at the end of the input n2 is 0.
  0 max 2dup infile-id read-line throw  >r tuck = r> and  dup if drop skip-rest-of-line then
  if without-cut-character else nip then ;
