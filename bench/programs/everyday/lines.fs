\ Writes a file of records, and reads it back by lines and by bytes.

80 constant /line
create line /line 2 + allot

: records ( n -- ) 0 ?do ." item," i 1000 mod 0 .r cr loop ;
: field ( c-addr u -- n ) ',' scan 1 /string  0. 2swap >number 2drop drop ;

: total ( fileid -- n )
  {: file :}  0 begin line /line file read-line throw while line swap field + repeat drop ;

: commas ( fileid -- n )
  {: file :}  0 begin line 1 file read-file throw while line c@ ',' = - repeat ;

: from-scratch ( xt -- n ) scratch r/o open-file throw dup >r swap execute r> close-file throw ;

: bench ( n -- ) ['] records into-scratch  ['] total from-scratch .  ['] commas from-scratch . ;
