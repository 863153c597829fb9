\ Checks numbers, and catches the throws for those that fail.

: checked ( n -- n ) dup 5 mod 0= abort" a multiple of five"  dup 7 and 0= if -24 throw then ;

: score ( n1 -- n2 ) ['] checked catch case  0 of 3 and endof  -2 of drop 5 endof  nip 7 swap  endcase ;

: bench ( n -- ) 0 swap 0 ?do i score + loop . ;
