\ Prints floats, and reads some.

: row ( n -- ) s>f 7e f/ fdup f. fdup fs.  s" 12.625e-1" >float drop f* 14 4 1 f.rdp cr ;
: table ( n -- ) 0 ?do i 1+ row loop ;

: bench ( n -- ) ['] table into-scratch ;
