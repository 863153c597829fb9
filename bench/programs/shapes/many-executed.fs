\ 4,000 small words, which are executed in turn.

: small ( n -- xt ) >r :noname r> ]] literal + dup 3 lshift xor ; [[ ;
create table 4000 cells allot
: fill-table ( -- ) 4000 0 do i small table i cells + ! loop ;
fill-table
: main ( -- ) 0 5000 0 do  4000 0 do table i cells + @ execute loop  loop . ;
main
