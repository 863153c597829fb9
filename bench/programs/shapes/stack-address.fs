\ A loop that reads the stack through its address, which native code cannot do.

: main ( -- ) 0 10000000 0 do i sp@ @ + + loop . ;
main
