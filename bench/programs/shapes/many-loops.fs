\ One word with 2,500 loops, each of which goes round four times.

: loops ( u -- ) 0 do ]] begin 1+ dup 3 and 0= until [[ loop ;
: large ( n1 -- n2 ) [ 2500 loops ] ;
: main ( -- ) 0 3000 0 do large loop . ;
main
