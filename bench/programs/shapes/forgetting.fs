\ A hot loop that is defined, run and forgotten again and again.

: round ( n1 -- n2 ) s" marker gone : hot 20000 0 do i xor 1+ loop ; hot gone" evaluate ;
: main ( -- ) 0 1500 0 do round loop . ;
main
