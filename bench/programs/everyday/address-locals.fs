\ Keeps counters and a buffer in locals, and hands their addresses to other words.

: tally ( n a-addr -- ) swap 7 and swap +! ;

: digest ( n1 -- n2 )
  {: n | w^ sum buffer[ 16 ] :}  0 sum !
  n buffer[ c!  n sum tally  buffer[ c@ 2/ sum tally  sum @ ;

: bench ( n -- ) 0 swap 0 ?do i digest + loop . ;
