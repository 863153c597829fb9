\ Does arithmetic with intermediate doubles.

: scaled ( n1 -- n2 ) dup 355 113 */  over 0 22 7 m*/ drop xor  swap dup m* 1000003 fm/mod drop + ;

: bench ( n -- ) 0 swap 0 ?do i scaled + $ffffff and loop . ;
