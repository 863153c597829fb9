\ Prints a table of numbers.

: row ( n -- ) dup 8 .r  dup 3 * 10 u.r  space dup negate .  0 <# # # '.' hold #s #> type cr ;
: table ( n -- ) 0 ?do i row loop ;

: bench ( n -- ) ['] table into-scratch ;
