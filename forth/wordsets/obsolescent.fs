\ The words of Forth-94 that Forth-2012 has dropped.

public

variable span ( -- a-addr )  \ How many characters EXPECT has read.

: expect ( c-addr +n -- )
  \ Like ACCEPT, but leave the length in SPAN .
  accept span ! ;

: convert ( ud1 c-addr1 -- ud2 c-addr2 )
  \ Add the digits from c-addr1 plus one to ud1, and give the address of what follows them.
  1+ -1 >number drop ;

: tib ( -- c-addr )
  \ The address of the input line.
  source drop ;

source-length constant #tib ( -- a-addr )  \ Holds the length of the input line.

: query ( -- )
  \ Read a line of stdin, and make it the input line.
  source-handle @ source-line @ 2>r  source-handle off  blk off
  ['] read-next-line catch  2r> source-line ! source-handle !  exhausted off  throw drop ;
