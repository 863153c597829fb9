\ Prints a pattern one character at a time.

: row ( n -- ) 64 0 do dup i xor 15 and 'a' + emit loop drop cr ;
: pattern ( n -- ) 0 ?do i row loop ;

: bench ( n -- ) ['] pattern into-scratch ;
