\ 4,000 small words, which one word calls in turn.

: small ( n -- xt ) >r :noname r> ]] literal + dup 3 lshift xor ; [[ ;
create table 4000 cells allot
: fill-table ( -- ) 4000 0 do i small table i cells + ! loop ;
: calls, ( -- ) 4000 0 do table i cells + @ compile, loop ;
fill-table
: all ( n1 -- n2 ) [ calls, ] ;
: main ( -- ) 0 10000 0 do all loop . ;
main
