\ 300 words, each of which runs just long enough to become hot, and then never again.

: define ( -- xt ) :noname 20 0 do ]] dup 1 and if 3 * 1+ else 2/ then [[ loop postpone ; ;
: use ( n1 xt -- n2 ) 9000 0 do swap i + over execute swap loop drop ;
: main ( -- ) 1 300 0 do define use loop . ;
main
