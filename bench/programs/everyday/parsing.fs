\ Looks up the words of a text, and evaluates another.

: known ( "words" -- n ) 0 begin parse-name dup while find-name 0<> - repeat 2drop ;

: round ( -- n ) s" swap the dup and drop no such words" ['] known execute-parsing  s" 3 4 + *" evaluate ;

: bench ( n -- ) 0 swap 0 ?do round + loop . ;
